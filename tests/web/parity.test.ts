// Where the module has code of its own in place of Boost, ICU or libstdc++, it must do just what
// the native program does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { api, nativeCommand, polyrun, project, write } from "./installed.ts";

process.chdir(project);

function runNatively(words, input) {
  const run = spawnSync(nativeCommand, words, { input, encoding: "utf8", env: {} });
  return { exitStatus: run.status, stdout: run.stdout, stderr: run.stderr };
}

function assertSame(words, input = "") {
  const actual = polyrun.command(words, { files: api.diskFiles, input });
  assert.deepEqual({ words, ...actual }, { words, ...runNatively(words, input) });
  return actual;
}

const trl = (code, ...options) => [...options, "--lang", "trl", "-e", code];

test("arguments", () => {
  write("a.trl", '"a" de');
  write("-b.trl", '"b" de');
  const lines = `--help|-h|--version|--list-langs|check --help|fmt -h|lsp --help|--messages tr --help
    a.trl --max-steps=5|--max-steps 5 a.trl --max-steps 6|a.trl -- -b.trl|--lang=trl -e1 a.trl
    --max-steps|--max-steps= a.trl|--max-steps x a.trl|--max-step 5 a.trl|--compat=yes a.trl
    --compat= a.trl|-x a.trl|-e|-he|-hx|--- a.trl|--lang trl -|--lang trl -e -1 a.trl
    --lang --compat a.trl|--lang trl -e --compat|--lang trl -e -h|a.trl --max-output 4G
    a.trl --max-memory 8G --set x=1 --dump-vars -|--jit on a.trl|missing.trl|.|a.trl/x.trl|check`;
  for (const line of lines.split(/\||\n */)) assertSame(line.split(" "), "7 de");
  assertSame([]);
});

test("numbers as text", () => {
  const numbers = `0.1 0.30000000000000004 123456.789 0.0001 0.00009999 2.5e-7 1e-10 1.5e-100 5e-324
    1e21 1e22 1e23 1.7976931348623157e308 9007199254740993 9223372036854775808 -0.5 -1e-5 -0
    1e400 -1e400 1e-400 0e999 .5 5. 1e 2.2250738585072011e-308 0x10`.split(/\s+/);
  for (const number of numbers) assertSame(trl(`"${number}"@sayı de`));
  assert.equal(assertSame(trl("1 3 / de")).stdout, "0.3333333333333333");
});

test("letter case, accents and widths", () => {
  write("upper.ty", "y straße ıiİI ǆ ﬁ σς é");
  assert.match(assertSame(["upper.ty"]).stdout, /^STRASSE IIİI/);
  for (const code of ["1 -> s\u0327ey şey de", "1 İSE son", "1 -> ağaç agac de", "1 -> ΣΑΣ σας"]) {
    assertSame(trl(code));
  }
  assertSame(trl('"日本語 e\u0301 한 😀" de yok', "--diagnostics", "rich"));
  assertSame(trl(`1 -> ${"s\u0327".repeat(700)} ${"ş".repeat(700)} de`));
});

describe("encodings", () => {
  const text = '"ş€😀"   de\r\n';
  const utf16 = Buffer.from(text, "utf16le");
  const utf32 = Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
  const bytes = (latin1) => Buffer.from(latin1, "latin1");
  const files = {
    "UTF-16LE with a mark": [Buffer.concat([bytes("\xff\xfe"), utf16])],
    "UTF-16BE": [Buffer.from(utf16).swap16(), "--encoding", "ucs-2"],
    "UTF-32LE": [utf32],
    "UTF-32BE": [Buffer.from(utf32).swap32(), "--encoding", "UTF32"],
    "a guessed code page": [bytes('"\xfe\xfd\x80"   de\n')],
    "Windows-1252": [bytes('"\xfe\x80\x93"   de\n'), "--encoding", "cp1252"],
    Shift_JIS: [bytes('"\x93\xfa\x96\x7b"   de\n'), "--encoding", "shift_jis"],
    "bad UTF-8": [bytes('1 de\n"\xc5\x9f\xff" de\n'), "--encoding", "utf-8"],
    "UTF-8 cut short": [bytes('"\xc5\x9f" de # \xc5')],
    "half a surrogate pair": [bytes("\xff\xfe1\0\n\0\0\xd8a\0")],
    "UTF-32 cut short": [Buffer.concat([bytes("\xff\xfe\0\0"), utf32.subarray(0, 10)])],
    "an unknown one": [bytes("1 de"), "--encoding", "klingon"],
  };
  for (const [name, [contents, ...options]] of Object.entries(files)) {
    test(name, () => {
      write("coded.trl", contents);
      assertSame([...options, "coded.trl"]);
      write("native.trl", contents);
      runNatively(["fmt", "--write", ...options, "native.trl"], "");
      polyrun.command(["fmt", "--write", ...options, "coded.trl"], { files: api.diskFiles });
      assert.deepEqual(readFileSync("coded.trl"), readFileSync("native.trl"));
    });
  }
});

test("numbers too large for a 32-bit size", () => {
  for (const size of [2 ** 32, 2 ** 32 + 1, 2 ** 40]) {
    assert.equal(assertSame(trl(`"ab" * ${size} de`)).exitStatus, 3);
  }
});

test("the deepest nesting allowed, and one more", () => {
  for (const depth of [10_000, 10_001]) {
    write("deep.trl", `${"(".repeat(depth)}1${")".repeat(depth)} de`);
    write("blocks.trl", `${"doğru ise\n".repeat(depth)}1 de\n${"son\n".repeat(depth)}`);
    for (const file of ["deep.trl", "blocks.trl"]) assertSame([file]);
    assertSame(["check", "deep.trl", "blocks.trl"]);
  }
});
