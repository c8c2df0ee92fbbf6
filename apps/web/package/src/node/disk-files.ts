import * as fs from "node:fs";
import * as paths from "node:path";
import type { FileKind, FileSystem } from "../files.js";
import { SystemError, errorCode } from "../system-error.js";

const withSlashes = (path: string): string => path.replaceAll(paths.sep, "/");

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function kind(path: string): FileKind {
  try {
    const status = fs.statSync(path);
    return status.isFile() ? "file" : status.isDirectory() ? "folder" : "stream";
  } catch (error) {
    const isNamed = errorCode(error) === "EACCES" || succeeds(() => fs.lstatSync(path));
    return isNamed ? "unreachable" : "missing";
  }
}

/** In pieces, since a device may have no end. */
function read(path: string, most: number = Infinity): Uint8Array {
  const file = fs.openSync(path, "r");
  try {
    const pieces: Uint8Array[] = [];
    for (let total = 0; total <= most;) {
      const piece = Buffer.allocUnsafe(1 << 16);
      const size = fs.readSync(file, piece);
      if (size === 0) break;
      pieces.push(piece.subarray(0, size));
      total += size;
    }
    return Buffer.concat(pieces);
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Writes over the file, so that it keeps its links, owner and attributes. It grows first, so that a
 * full disk leaves the old contents whole.
 */
function write(path: string, contents: Uint8Array): void {
  if (kind(path) !== "file") return fs.writeFileSync(path, contents);
  const oldSize = fs.statSync(path).size;
  try {
    fs.appendFileSync(path, contents.subarray(oldSize));
  } catch (error) {
    succeeds(() => fs.truncateSync(path, oldSize));
    throw error;
  }
  fs.writeFileSync(path, contents, { flag: "r+" });
  fs.truncateSync(path, contents.length);
}

function prepareOutput(path: string): void {
  if (path.endsWith("/") || kind(path) === "folder") throw new SystemError("EISDIR");
  const exists = fs.existsSync(path);
  if (!exists) fs.mkdirSync(paths.dirname(path), { recursive: true });
  fs.accessSync(exists ? path : paths.dirname(path), fs.constants.W_OK);
}

/** Resolves links as far as the path exists. */
function realPath(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path);
  const folder = paths.dirname(path);
  return folder === path ? paths.resolve(path) : paths.join(realPath(folder), paths.basename(path));
}

/** The machine's own files. */
export const diskFiles: FileSystem = {
  kind,
  read,
  write,
  prepareOutput,
  list: (folder) => fs.readdirSync(folder),
  absolutePath: (path) => withSlashes(paths.resolve(path)),
  realPath: (path) => withSlashes(realPath(path)),
  linkTarget: (path) => withSlashes(fs.readlinkSync(path)),
};
