// Makes dist/ from the sources and build/web/polyrun.wasm, and packs build/web/polyrun-VERSION.tgz.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import manifest from "./package.json";

const root = "../../..";
const output = `${root}/build/web`;

const version = /^\s*VERSION (\S+)/m.exec(readFileSync(`${root}/CMakeLists.txt`, "utf8"))?.[1];
if (version !== manifest.version) {
  throw new Error(`package.json has version ${manifest.version}, but CMakeLists.txt ${version}`);
}

rmSync("dist", { recursive: true, force: true });
const bundling = { bundle: true, target: "es2022", external: ["node:*"] };
await build({
  ...bundling,
  entryPoints: ["browser", "worker", "node", "node-worker"].map((name) => `src/${name}.ts`),
  outdir: "dist",
  format: "esm",
});
// Node starts a CommonJS script sooner.
await build({ ...bundling, entryPoints: ["src/cli.ts"], outfile: "dist/cli.cjs", format: "cjs" });
copyFileSync(`${output}/polyrun.wasm`, "dist/polyrun.wasm");
execFileSync("tsc", ["--project", "tsconfig.types.json"], { stdio: "inherit" });
execFileSync("npm", ["pack", "--silent", "--pack-destination", output], { stdio: "inherit" });
