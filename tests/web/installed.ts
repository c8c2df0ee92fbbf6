// The package as a user has it: installed from its archive, outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import manifest from "../../apps/web/package/package.json";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const nativeCommand = join(root, "build/bin/polyrun");

export const project = mkdtempSync(join(tmpdir(), "polyrun-web-"));
process.on("exit", () => rmSync(project, { recursive: true, force: true }));

export function write(path, contents) {
  const file = join(project, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
  return file;
}

write("package.json", '{ "type": "module" }');
const archive = join(root, `build/web/polyrun-${manifest.version}.tgz`);
execFileSync("npm", ["install", "--prefix", project, "--offline", "--no-audit", archive]);

export const command = join(project, "node_modules/.bin/polyrun");
export const api = await import(pathToFileURL(write("api.js", 'export * from "polyrun";')).href);
export const polyrun = await api.load();
