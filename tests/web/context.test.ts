import assert from "node:assert/strict";
import { test } from "node:test";
import { api, command, polyrun } from "./installed.ts";

test("the languages describe themselves", () => {
  const language = polyrun.languages.find(({ id }) => id === "tr-lang");
  assert.deepEqual([language.extensions, language.locale], [[".trl"], "tr"]);
  assert.ok(language.keywords.some(({ word, englishHelp }) => word === "işlev" && englishHelp));
  assert.equal(polyrun.command(["--version"]).stdout.split(/\s/)[1], polyrun.version);
});

test("languages share a context's variables, and contexts share nothing", () => {
  const context = polyrun.createContext();
  context.set("taban", 40);
  assert.deepEqual(context.eval("trl", "taban + 2 -> yanıt yanıt de"), {
    status: "success",
    ok: true,
    diagnostics: [],
    output: "42",
  });
  assert.deepEqual(context.variables(), { taban: 40, yanıt: 42 });
  assert.equal(polyrun.createContext().get("yanıt"), undefined);
});

test("an error is returned with its place, and the output before it", () => {
  const result = polyrun.createContext({ messages: "en" }).eval("trl", '"a" de\n1 0 "b" - -');
  assert.deepEqual([result.status, result.output], ["failed", "a"]);
  const { severity, file, line, rich } = result.diagnostics.at(-1);
  assert.deepEqual([severity, file, line], ["error", "<eval>", 2]);
  assert.match(rich, /1 0 "b" - -/);
  assert.equal(polyrun.createContext().eval("cobol", "").status, "badUsage");
});

test("every kind of value goes in and comes out", () => {
  const context = polyrun.createContext();
  const shared = { ["__proto__"]: 1 };
  const scalars = [
    null,
    true,
    7,
    -0,
    0.1,
    1e300,
    NaN,
    -Infinity,
    2n ** 63n - 1n,
    "",
    "ş\0😀\\ud800",
  ];
  for (const value of [
    ...scalars,
    scalars,
    Uint8Array.of(0, 255),
    { a: shared, b: [shared, []] },
  ]) {
    context.set("x", value);
    assert.deepEqual(context.get("x"), value);
  }
  assert.equal(context.variables().x.a.__proto__, 1);
  context.set("x", "\ud800");
  assert.equal(context.get("x"), "\ufffd");
});

test("a value may be deep, or vast with its shared parts written out", () => {
  const context = polyrun.createContext();
  let value = [];
  for (let depth = 0; depth < 20_000; ++depth) value = [value, value];
  context.set("x", value);
  let depth = 0;
  for (let part = context.get("x"); part.length > 0; part = part[1]) ++depth;
  assert.equal(depth, 20_000);
});

test("what programs have no value for is refused", () => {
  const context = polyrun.createContext();
  const cycle = [];
  cycle.push({ cycle });
  for (const value of [cycle, 2n ** 63n, () => 1, new Date(), [Symbol()]]) {
    assert.throws(() => context.set("x", value), api.UsageError);
  }
  assert.equal(context.get("x"), undefined);
});

test("programs call the host, and its exception becomes their error", () => {
  const context = polyrun.createContext();
  const heard = [];
  context.define("fark", 2, (left, right) => left - right);
  context.define("duy", 1, (value) => void heard.push(value), { givesResult: false });
  context.define("bozuk", 0, () => context.eval("trl", ""));
  assert.deepEqual(context.eval("trl", "5 3 fark duy").diagnostics, []);
  assert.deepEqual(heard, [2]);
  assert.match(context.eval("trl", "bozuk").diagnostics[0].message, /middle of an evaluation/);
  assert.equal(context.eval("trl", "1 de").output, "1");
});

test("the host calls a program's function, and can pass it back", () => {
  const context = polyrun.createContext();
  context.eval("trl", "işlev kare -> n n * n ver son");
  assert.equal(context.call("kare", 1.5).value, 2.25);
  assert.equal(context.call("küp", 2).ok, false);
  context.set("öteki", context.get("kare"));
  assert.equal(context.eval("trl", "3 öteki de").output, "9");
  assert.throws(() => polyrun.createContext().set("f", context.get("kare")), /another context/);
});

test("a compiled program runs many times", () => {
  const context = polyrun.createContext();
  context.set("n", 0);
  const program = context.compile("trl", "n + 1 -> n n de");
  assert.deepEqual([program.run().output, program.run().output], ["1", "2"]);
  const broken = context.compile("trl", "1 ise");
  assert.deepEqual([broken.ok, broken.diagnostics.at(-1).severity], [false, "error"]);
});

test("options are checked as on the command line, and can change", () => {
  assert.throws(() => polyrun.createContext({ maxSteps: -1 }), /--max-steps takes/);
  assert.throws(() => polyrun.createContext({ maxStep: 1 }), /did you mean '--max-steps'/);
  const context = polyrun.createContext({ maxSteps: 100, compat: false, warnings: true });
  assert.equal(context.eval("trl", ":. doğru iken son").status, "limitExceeded");
  context.options = { maxOutput: 3 };
  assert.equal(context.eval("trl", '"şşş" de').output, "ş\ufffd");
});

test("files are only those given, and imports find them", () => {
  const files = new api.MemoryFileSystem({ "iş/ana.trl": 'yükle "../ek" *\nx de' });
  const context = polyrun.createContext({}, { files });
  assert.equal(context.evalFile("iş/ana.trl").ok, false);
  files.write("/ek.trl", "5 -> x");
  assert.equal(context.evalFile("iş/ana.trl").output, "5");
  assert.equal(context.evalFile(command, "trl").status, "badUsage");
  context.options = { imports: false };
  assert.equal(context.evalFile("iş/ana.trl").status, "failed");
});

test("the host hears output, input and steps in order", () => {
  const events = [];
  const context = polyrun.createContext(
    {},
    {
      input: () => (events.push("input"), "Ada\n"),
      onOutput: (text) => events.push(text),
      onTrace: ({ line }) => events.at(-1) === line || events.push(line),
    },
  );
  assert.equal(context.eval("trl", '"ad?" de\ngirdi de').output, "");
  assert.deepEqual(events.filter(isNaN), ["ad?", "input", "Ada"]);
  assert.deepEqual([...new Set(events.filter(Number))], [1, 2]);
});

test("a callback can cancel the run, and what it throws reaches the caller", () => {
  const loop = '1 de "\\n" de :. doğru iken son';
  const context = polyrun.createContext({}, { onPoll: () => context.cancel() });
  assert.equal(context.eval("trl", loop).status, "cancelled");
  const throwing = polyrun.createContext({}, { onOutput: () => assert.fail("from the host") });
  assert.throws(() => throwing.eval("trl", loop), /from the host/);
  assert.equal(throwing.eval("trl", "1 at").ok, true);
});
