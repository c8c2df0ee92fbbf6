// Source files' encodings. TextDecoder reads all but UTF-32; JavaScript writes only UTF-8.
import { SystemError } from "./system-error.js";
import { toBytes } from "./text.js";

/** In the order of the module's `EncodingKind`. */
export const encodingKinds = ["unknown", "utf-16", "utf-32", "other"] as const;
/** In the order of the module's `DecodedText::Fault`. */
export const faults = ["none", "binary", "unknownEncoding", "badBytes", "cutShort"] as const;

export interface Decoded {
  /** What precedes the fault, if there is one. */
  text: string;
  fault: (typeof faults)[number];
}

/** The standard name. As in ICU, case and punctuation do not matter. */
function standardName(name: string): string | undefined {
  const key = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  const wide = /^(?:utf(16|32)|ucs([24]))([bl]e)?$/.exec(key);
  if (wide) return `utf-${wide[1] ?? Number(wide[2]) * 8}${wide[3] ?? ""}`;
  for (const label of [name, key, key.replace(/^(windows|cp)/, "windows-")]) {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      // Try the next spelling.
    }
  }
  return undefined;
}

export function encodingKind(name: string): (typeof encodingKinds)[number] {
  const standard = standardName(name);
  if (standard === undefined) return "unknown";
  return standard === "utf-16" || standard === "utf-32" ? standard : "other";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = view.getUint32(offset, littleEndian);
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return { text, fault: "badBytes" };
    text += String.fromCodePoint(code);
  }
  return { text, fault: bytes.length % 4 === 0 ? "none" : "cutShort" };
}

/** Undefined if the bytes are wrong. They may end in the middle of a character. */
function decodeStart(encoding: string, bytes: Uint8Array): Decoded | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let text: string | undefined;
  try {
    text = decoder.decode(bytes, { stream: true });
    return { text: text + decoder.decode(), fault: "none" };
  } catch {
    return text === undefined ? undefined : { text, fault: "cutShort" };
  }
}

export function decode(name: string, bytes: Uint8Array): Decoded {
  const encoding = standardName(name);
  if (encoding === undefined) return { text: "", fault: "unknownEncoding" };
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding !== "utf-32be");
  const whole = decodeStart(encoding, bytes);
  if (whole) return whole;

  // TextDecoder does not say where it failed, so bisect for the longest start that it takes.
  let text = "";
  for (let good = 0, bad = bytes.length; bad - good > 1;) {
    const middle = Math.floor((good + bad) / 2);
    const start = decodeStart(encoding, bytes.subarray(0, middle));
    if (start) [good, text] = [middle, start.text];
    else bad = middle;
  }
  return { text, fault: "badBytes" };
}

function encodeWide(units: number[], unitSize: 2 | 4, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(units.length * unitSize));
  units.forEach((unit, index) => {
    if (unitSize === 2) view.setUint16(index * 2, unit, littleEndian);
    else view.setUint32(index * 4, unit, littleEndian);
  });
  return new Uint8Array(view.buffer);
}

/** The bytes of each character, found by decoding every sequence of one or two bytes. */
function codePage(encoding: string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const add = (...bytes: number[]): Decoded["fault"] | undefined => {
    const decoded = decodeStart(encoding, Uint8Array.from(bytes));
    if (decoded?.fault === "none" && !table.has(decoded.text)) table.set(decoded.text, bytes);
    return decoded?.fault;
  };
  for (let first = 0; first < 256; ++first) {
    if (add(first) !== "cutShort") continue;
    for (let second = 0; second < 256; ++second) add(first, second);
  }
  return table;
}

/** Throws a SystemError if the encoding lacks one of the characters. */
export function encode(name: string, text: string): Uint8Array {
  const encoding = standardName(name) ?? name;
  const littleEndian = !encoding.endsWith("be");
  if (encoding === "utf-8") return toBytes(text);
  if (encoding.startsWith("utf-16")) {
    const units = text.split("").map((unit) => unit.charCodeAt(0));
    return encodeWide(units, 2, littleEndian);
  }
  if (encoding.startsWith("utf-32")) {
    const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    return encodeWide(codes, 4, littleEndian);
  }
  const table = codePage(encoding);
  return Uint8Array.from(
    [...text].flatMap((character) => {
      const bytes = table.get(character);
      if (!bytes) throw new SystemError("EILSEQ");
      return bytes;
    }),
  );
}
