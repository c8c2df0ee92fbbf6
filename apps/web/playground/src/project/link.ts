// A project in a URL's fragment: `#v1:`, then its JSON, compressed by zlib, in base64url.
// zlib's checksum is what tells a damaged link from a different program.
import { Refusal, say } from "../messages/index.js";
import { parseProject, type Project } from "./project.js";

const version = 1;
const longestFragment = 64 * 1024;
const largestJson = 1024 * 1024;
const mostFiles = 100;

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** A short link can unpack to a vast text, so this gives up as soon as there is too much. */
async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let size = 0; size <= largestJson;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    size += value.length;
    text += decoder.decode(value, { stream: true });
  }
  await reader.cancel();
  throw new Refusal(say().linkOversized);
}

/** Refuses a project whose link `fromFragment` would not open. */
export async function toFragment({ files, active }: Project): Promise<string> {
  const json = new Blob([JSON.stringify({ files, active })]);
  if (json.size > largestJson || files.length > mostFiles) throw new Refusal(say().tooLargeToShare);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const fragment = `#v${version}:${toBase64Url(new Uint8Array(await packed.arrayBuffer()))}`;
  if (fragment.length > longestFragment) throw new Refusal(say().tooLargeToShare);
  return fragment;
}

export async function fromFragment(fragment: string): Promise<Project> {
  if (fragment.length > longestFragment) throw new Refusal(say().linkOversized);
  const [, linkVersion, data = ""] = /^#v(\d+):(.*)$/.exec(fragment) ?? [];
  if (Number(linkVersion) > version) throw new Refusal(say().linkTooNew);
  if (Number(linkVersion) !== version) throw new Refusal(say().linkDamaged);

  let project: Project | undefined;
  try {
    project = parseProject(JSON.parse(await unpack(fromBase64Url(data))));
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
  if (!project) throw new Refusal(say().linkDamaged);
  if (project.files.length > mostFiles) throw new Refusal(say().linkOversized);
  return project;
}
