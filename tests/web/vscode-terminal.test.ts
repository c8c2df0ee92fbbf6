// The parts of the extension's terminal that need no editor: typing, and a native polyrun's process.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { startProcess, verify } from "../../apps/web/vscode/src/native/process.ts";
import { LineEditor } from "../../apps/web/vscode/src/run/line-editor.ts";

const polyrun = fileURLToPath(new URL("../../build/bin/polyrun", import.meta.url));

function submitted(keys) {
  const inputs = [];
  new LineEditor({ echo() {}, submit: (input) => inputs.push(input), interrupt() {} }).type(keys);
  return inputs;
}

test("a line can be corrected before it is given to the program", () => {
  assert.deepEqual(submitted("\x7fça😀\x7fs\u0327\x7fy\r"), ["çay\n"]);
  assert.deepEqual(submitted("one two \x17three\rgone\x15a\x1b[Db\r"), ["one three\n", "ab\n"]);
});

test("pasted lines arrive one by one, and Ctrl-D on an empty line ends the input", () => {
  assert.deepEqual(submitted("1\r\n2\n3\x04\x04"), ["1\n", "2\n", "3", null]);
});

function start(code, onPrint) {
  const shown = [];
  const run = startProcess(polyrun, ["--lang", "tr-lang", "--eval", code], {
    print(text) {
      shown.push(text);
      onPrint?.(text, run);
    },
    report: () => shown.push("!"),
  });
  return run.outcome.then((outcome) => [outcome, shown.join("")]);
}

test("a native program shows its prompt before it waits for input", async () => {
  const answer = (text, run) => text === "? " && run.give("6\n");
  assert.deepEqual(await start('"? " de girdi@sayı * 7 de', answer), ["finished", "? 42"]);
});

test("a native program can be stopped", async () => {
  const [outcome] = await start(':. doğru iken "x" de son', (_, run) => run.stop());
  assert.equal(outcome, "stopped");
});

test("a native program's error is reported, and none of its output is lost", async () => {
  const [outcome, shown] = await start('"x" * 100000 de 1 = 2 sına');
  assert.equal(outcome, "failed");
  assert.equal(shown.replaceAll("!", ""), "x".repeat(100000));
  assert.ok(shown.includes("!"));
});

test("only a polyrun is taken for one", async () => {
  await verify(polyrun);
  await assert.rejects(verify(process.execPath), /--version: v\d/);
  await assert.rejects(verify(`${polyrun}-missing`), /ENOENT/);
});
