import { SystemError } from "./system-error.js";
import { toBytes, toText } from "./text.js";

/** In the order of the module's `os::FileKind`. */
export const fileKinds = ["missing", "file", "folder", "stream", "unreachable"] as const;
export type FileKind = (typeof fileKinds)[number];

/** Where programs and their imports are read. Paths use `/`. A failure is a SystemError. */
export interface FileSystem {
  /** Follows symbolic links. */
  kind(path: string): FileKind;
  /** It may stop reading once it has more than `most` bytes. */
  read(path: string, most?: number): Uint8Array;
  write(path: string, contents: Uint8Array): void;
  /** The names in a folder, in any order. */
  list(folder: string): string[];
  /** Without `.` and `..`. */
  absolutePath(path: string): string;
  /** Makes the folders above `path`, and fails if it cannot be written. */
  prepareOutput?(path: string): void;
  /** For a file system with symbolic links: the absolute path with those resolved. */
  realPath?(path: string): string;
  /** What the symbolic link at `path` holds. Fails if it is no link. */
  linkTarget?(path: string): string;
}

/** The contents of files, by path. */
export type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** Files that exist only in memory. The current folder is `/`, and folders need not be made. */
export class MemoryFileSystem implements FileSystem {
  readonly #files = new Map<string, Uint8Array>();

  constructor(files: FileContents = {}) {
    for (const [path, contents] of Object.entries(files)) this.write(path, contents);
  }

  kind(path: string): FileKind {
    if (this.#files.has(this.absolutePath(path))) return "file";
    return this.absolutePath(path) === "/" || this.list(path).length > 0 ? "folder" : "missing";
  }

  read(path: string): Uint8Array {
    const contents = this.#files.get(this.absolutePath(path));
    if (contents) return contents;
    throw new SystemError(this.kind(path) === "folder" ? "EISDIR" : "ENOENT");
  }

  readText(path: string): string {
    return toText(this.read(path));
  }

  write(path: string, contents: string | Uint8Array): void {
    if (this.kind(path) === "folder") throw new SystemError("EISDIR");
    this.#files.set(this.absolutePath(path), Uint8Array.from(toBytes(contents)));
  }

  /** False if there was no such file. */
  delete(path: string): boolean {
    return this.#files.delete(this.absolutePath(path));
  }

  list(folder: string): string[] {
    const prefix = this.absolutePath(folder).replace(/\/?$/, "/");
    const inside = [...this.#files.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).replace(/\/.*/s, "")))];
  }

  absolutePath(path: string): string {
    const names: string[] = [];
    for (const name of path.split("/")) {
      if (name === "..") names.pop();
      else if (name !== "." && name !== "") names.push(name);
    }
    return `/${names.join("/")}`;
  }
}

/** Wherever the API takes files, their contents can stand for a MemoryFileSystem. */
export function toFileSystem(files: FileSystem | FileContents = {}): FileSystem {
  const isFileSystem = typeof files.read === "function";
  return isFileSystem ? (files as FileSystem) : new MemoryFileSystem(files as FileContents);
}
