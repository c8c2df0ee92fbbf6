// Files on the user's own machine.
import { element } from "../dom.js";
import { Refusal, say } from "../messages/index.js";
import { isFileName, withPlainLineEnds, type ProjectFile } from "./project.js";

const largestFile = 1024 * 1024;

/** Undefined if the bytes are not text. UTF-16 is known by its byte order mark. */
function decode(bytes: Uint8Array): string | undefined {
  let encoding = "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) encoding = "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) encoding = "utf-16be";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

export async function readLocalFile(file: File): Promise<ProjectFile> {
  // macOS may spell "ş" as two characters, which an import typed in the editor would not match.
  const name = file.name.normalize();
  if (!isFileName(name)) throw new Refusal(say().fileBadlyNamed(name));
  if (file.size > largestFile) throw new Refusal(say().fileTooLarge(name));
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined) throw new Refusal(say().fileNotText(name));
  return { name, text: withPlainLineEnds(text) };
}

export function download({ name, text }: ProjectFile): void {
  const link = element("a", "");
  // A browser adds ".txt" to the name of what it is told is text.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
