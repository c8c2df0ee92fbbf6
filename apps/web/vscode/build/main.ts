// Makes dist/ from the sources and build/web/polyrun.wasm, and packs build/web/polyrun-VERSION.vsix.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build, type Platform } from "esbuild";
import { load } from "polyrun/node";
import { configuration } from "./configuration.js";
import { grammar } from "./grammar.js";
import { readLanguages } from "./languages.js";
import { configurationPath, grammarPath, manifest } from "./manifest.js";
import { thirdPartyNotices } from "./notices.js";

const root = "../../..";
const output = `${root}/build/web`;

function writeJson(path: string, value: object): void {
  writeFileSync(`dist/${path}`, JSON.stringify(value, null, 2));
}

/** Makes a host's extension and its two workers. Returns the paths of what went into them. */
async function bundle(host: string, platform: Platform, runWorker: string): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: {
      [host]: `src/${host}.ts`,
      [`${host}-server-worker`]: `src/worker/${host}.ts`,
      [`${host}-run-worker`]: `../package/src/${runWorker}.ts`,
    },
    outdir: "dist",
    bundle: true,
    platform,
    format: "cjs",
    target: "es2022",
    external: ["vscode"],
    // The package's defaults use it, and we always say where the module and the workers are.
    define: { "import.meta.url": '""' },
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

const polyrun = await load({ module: `${output}/polyrun.wasm` });
const languages = readLanguages(`${root}/libs`, polyrun.languages);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/languages", { recursive: true });
writeJson("package.json", manifest(polyrun.version, languages));
for (const language of languages) {
  writeJson(grammarPath(language), grammar(language));
  writeJson(configurationPath(language), configuration(language));
}
for (const name of ["README.md", "package.nls.json", "package.nls.tr.json"]) {
  copyFileSync(name, `dist/${name}`);
}
copyFileSync(`${output}/polyrun.wasm`, "dist/polyrun.wasm");
const inputs = [
  ...(await bundle("browser", "browser", "worker")),
  ...(await bundle("desktop", "node", "node-worker")),
];
writeFileSync("dist/ThirdPartyNotices.txt", thirdPartyNotices(inputs));
// All of dist/ is packed, and vsce warns unless a file says so.
writeFileSync("dist/.vscodeignore", "");

await createVSIX({
  cwd: resolve("dist"),
  packagePath: resolve(`${output}/polyrun-${polyrun.version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
