// The VS Code extension as a user has it: unpacked from its archive, outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import npmPackage from "../../apps/web/package/package.json";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const scratch = mkdtempSync(join(tmpdir(), "polyrun-vscode-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const archive = join(root, `build/web/polyrun-${npmPackage.version}.vsix`);
execFileSync("cmake", ["-E", "tar", "xf", archive], { cwd: scratch });

export const extension = join(scratch, "extension");
export const readJson = (path) => JSON.parse(readFileSync(join(extension, path), "utf8"));
