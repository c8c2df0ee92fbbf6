import assert from "node:assert/strict";
import { test } from "node:test";
import { api, polyrun } from "./installed.ts";

const start = (code, setup) => polyrun.start([{ name: "a.trl", code }], setup);

test("input is asked for after its prompt, and nothing is printed twice", async () => {
  const answers = ["bir\n", "ik", "i\n", null];
  let transcript = "";
  const run = start('girdi de :. "? " de girdi -> s s != "" iken s + "!\\n" de son "son" de', {
    input: "hazır\n",
    onOutput: (text) => (transcript += text),
    async onInput() {
      transcript += `<${answers[0]}>`;
      return answers.shift();
    },
  });
  assert.equal((await run.result).status, "success");
  assert.equal(transcript, "hazır? <bir\n>bir!\n? <ik><i\n>iki!\n? <null>son");
});

test("a warning is told once, and an error after the output before it", async () => {
  const events = [];
  const files = { "a.trl": Buffer.from('girdi at girdi at "\xfe" de 1 "a" -', "latin1") };
  const run = polyrun.start([{ name: "a.trl" }], {
    files,
    onInput: () => "\n",
    onOutput: (text) => events.push(text),
    onDiagnostic: ({ severity }) => events.push(severity),
  });
  const { status, diagnostics } = await run.result;
  assert.equal(status, "failed");
  assert.deepEqual(events.slice(-2), ["ş", "error"]);
  assert.equal(diagnostics.filter(({ message }) => /1254/.test(message)).length, 1);
});

test("an endless loop shows its unfinished line, and can be stopped", async () => {
  let output = "";
  const run = start('"bekle" de :. doğru iken son', {
    onOutput(text) {
      output += text;
      run.stop();
    },
  });
  assert.equal((await run.result).status, "cancelled");
  assert.equal(output, "bekle");
});

test("a flood arrives whole, in few pieces", async () => {
  const pieces = [];
  const code = '0 -> i :. i < 50000 iken "sel\\n" de i + 1 -> i son';
  await start(code, { onOutput: (text) => pieces.push(text) }).result;
  assert.equal(pieces.join(""), "sel\n".repeat(50_000));
  assert.ok(pieces.length < 5000, `${pieces.length} pieces`);
});

test("a slow display gets small pieces", async () => {
  const pieces = [];
  const code = '0 -> i :. i < 500 iken "sel\\n" de i + 1 -> i son';
  await start(code, { outputPerSecond: 20_000, onOutput: (text) => pieces.push(text) }).result;
  assert.equal(pieces.join("").length, 2000);
  assert.ok(pieces.every((piece) => piece.length <= 504));
});

test("a refused option or a failing callback rejects the result", async () => {
  await assert.rejects(start("", { options: { timeout: -1 } }).result, api.UsageError);
  const onInput = () => Promise.reject(new Error("no keyboard"));
  await assert.rejects(start("girdi", { onInput }).result, /no keyboard/);
});
