// Makes build/web/site from the sources, the samples and build/web/polyrun.wasm.
import { copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build, type Metafile } from "esbuild";
import { load } from "polyrun/node";
import { collectSamples } from "./collect-samples.js";

const root = "../../..";
const module = `${root}/build/web/polyrun.wasm`;
const site = `${root}/build/web/site`;

/** The libraries in the bundles ask that their licences go with them. */
function licencesOf(bundles: Metafile): string {
  const folders = Object.keys(bundles.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  return notices.join("\n\n");
}

const samples = collectSamples(`${root}/samples`, await load({ module }));

rmSync(site, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [
    { in: "src/main.ts", out: "playground" },
    { in: "src/styles/index.css", out: "playground" },
    { in: "src/servers/server-worker.ts", out: "server-worker" },
    { in: "../package/src/worker.ts", out: "run-worker" },
  ],
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["es2022", "safari16.4"],
  // Unlike a module, a classic script loads whatever type the server gives it.
  format: "iife",
  define: { SAMPLES: JSON.stringify(samples), "import.meta.url": "location.href" },
});
copyFileSync("src/index.html", `${site}/index.html`);
copyFileSync(module, `${site}/polyrun.wasm`);
writeFileSync(`${site}/licences.txt`, licencesOf(metafile));
