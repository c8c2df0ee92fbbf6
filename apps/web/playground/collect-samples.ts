// Finds the programs under samples/, each with the files that it needs.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { MemoryFileSystem, type Polyrun } from "polyrun/node";
import type { Sample } from "./src/project/samples.js";

class WatchedFiles extends MemoryFileSystem {
  readonly namesRead = new Set<string>();

  override read(path: string): Uint8Array {
    const contents = super.read(path);
    this.namesRead.add(basename(path));
    return contents;
  }
}

function filesBeside(program: string): WatchedFiles {
  const files = new WatchedFiles();
  for (const entry of readdirSync(dirname(program), { withFileTypes: true })) {
    if (entry.isFile()) files.write(entry.name, readFileSync(join(dirname(program), entry.name)));
  }
  return files;
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, -extname(path).length) + extension;
}

/** Only the runtime knows what a program imports, so we run it and see which files it reads. */
function filesOf(program: string, polyrun: Polyrun): Sample["files"] {
  const files = filesBeside(program);
  const inputPath = withExtension(program, ".in");
  const input = existsSync(inputPath) ? readFileSync(inputPath, "utf8") : "";
  const { exitStatus, stderr } = polyrun.command([basename(program)], { files, input });
  if (exitStatus !== 0) throw new Error(`the sample ${program} fails:\n${stderr}`);
  return [...files.namesRead].map((name) => ({ name, text: files.readText(name) }));
}

/** A sample is a program with its expected output beside it. The others are its modules. */
export function collectSamples(folder: string, polyrun: Polyrun): Sample[] {
  const extensions = polyrun.languages.flatMap((language) => language.extensions);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => extensions.includes(extname(path)))
    .filter((path) => existsSync(join(folder, withExtension(path, ".out"))))
    .sort()
    .map((path) => ({ path, files: filesOf(join(folder, path), polyrun) }));
}
