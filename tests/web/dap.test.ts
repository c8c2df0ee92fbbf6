import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { command, debug, start } from "./debug-session.ts";

const lines = (...each) => each.join("\n") + "\n";

const factorial = lines(
  "işlev fakt",
  "  -> n",
  "  n < 2 ise 1 ver son",
  "  n * (n -- fakt) ver",
  "son",
  "3 fakt -> sonuç",
  "sonuç de",
);
const countdown = lines(
  "create number n = 3",
  "mark top",
  "print number n",
  "number n -= 1",
  "if number n > value 0 goto mark top",
);

test("the client's own sequence hits a breakpoint", async (t) => {
  const s = await start(t, { "a.turl2": countdown });
  const path = s.path("a.turl2");
  await s.client.hitBreakpoint({ program: path }, { path, line: 4 });
});

test("tr-lang: calls, frames and stepping both ways", async (t) => {
  const s = await debug(t, { "a.trl": factorial }, { stopOnEntry: true });
  assert.equal(s.first, "entry 1");
  await s.expect(["next", "step 6"], ["stepIn", "step 2"], ["next", "step 3"], ["next", "step 4"]);
  await s.expect(["stepIn", "step 2"], ["next", "step 3"]);
  const frames = (await s.frames()).map(({ name, line }) => `${name}:${line}`);
  assert.deepEqual(frames, ["fakt:3", "fakt:4", "a.trl:6"]);
  assert.deepEqual(await s.values("Locals", 0), { n: "2" });
  assert.deepEqual(await s.values("Locals", 1), { n: "3" });
  assert.equal(await s.evaluate("n * 10", 1), "30");
  await s.expect(["stepOut", "step 4"], ["stepOut", "step 6"]);
  assert.deepEqual(await s.stack(), ["6"]);
  await s.expect(["next", "step 7"], ["stepBack", "step 6"], ["stepBack", "step 4"]);
  await s.expect(["reverseContinue", "entry 1"], ["continue", "exit 0"]);
  assert.equal(s.output.stdout, "6");
});

test("tr-lang: a word at a time, with the stack and the waiting operators", async (t) => {
  const launch = { stopOnEntry: true, granularity: "word" };
  const text = '"😀" at 1 + 2 * 3 de';
  const s = await debug(t, { "a.trl": text }, launch);
  const seen = [];
  for (let i = 0; i < 7; i++) {
    await s.go("next");
    const [{ column, endColumn }] = await s.frames();
    const word = text.slice(column - 1, endColumn - 1);
    seen.push(`${word} [${await s.stack()}] [${await s.stack("Waiting operators")}]`);
  }
  assert.deepEqual(seen, [
    'at ["😀"] []',
    "1 [] []",
    "2 [1] [+]",
    "3 [1,2] [+,*]",
    "* [1,2,3] [+,*]",
    "+ [1,6] [+]",
    "de [7] []",
  ]);
  assert.equal(await s.evaluate("kpy + 1"), "8");
  await s.go("stepBack");
  assert.deepEqual(await s.stack(), ["1", "6"]);
});

test("tr-lang: blocks expand, and breakpoints hold in imports of any language", async (t) => {
  const files = {
    "a.trl": lines('yükle "b.trl" -> b', 'yükle "c.tur" -> c', "b:nokta:x + c:y de"),
    "b.trl": lines("blok nokta", "  1 -> x", "  # a comment", "  2 -> y", "son"),
    "c.tur": lines("integer@x = 5;", "integer@y = $x;"),
  };
  const s = await debug(t, files, {}, { "b.trl": [3], "c.tur": [2], "a.trl": [3] });
  assert.equal(s.first, "breakpoint 4");
  assert.equal((await s.frames())[0].source.path, s.path("b.trl"));
  assert.deepEqual(await s.values("Block nokta"), { x: "1" });
  await s.expect(["continue", "breakpoint 2"]);
  const frames = (await s.frames()).map(({ name, line }) => `${name}:${line}`);
  assert.deepEqual(frames, ["c.tur:2", "a.trl:2"]);
  assert.deepEqual(await s.values(), { x: "5" });
  await s.expect(["continue", "breakpoint 3"]);
  const [b] = await s.parts(await s.scope("Globals"));
  const [point] = await s.parts(b);
  const members = (await s.parts(point)).map(({ name, value }) => `${name}=${value}`);
  assert.deepEqual(members, ["x=1", "y=2"]);
  assert.equal(await s.evaluate("b:nokta:y"), "2");
  await s.expect(["reverseContinue", "breakpoint 2"], ["reverseContinue", "breakpoint 4"]);
});

test("tr-lang: a step over an import stays in the file, and a step into it does not", async (t) => {
  const files = {
    "a.trl": lines("1 -> a", 'yükle "b.trl" *', "b de"),
    "b.trl": lines("", "", "", "2 -> b", "3 -> c"),
  };
  const s = await debug(t, files, { stopOnEntry: true });
  await s.expect(["next", "step 3"], ["stepBack", "step 1"], ["stepIn", "step 4"]);
  await s.expect(["stepOut", "step 3"]);
});

test("a source in a legacy encoding is replayed as it was read", async (t) => {
  const program = Buffer.from('"\xf0" -> a\na de\n', "latin1");
  const launch = { stopAtEnd: true, options: ["--encoding", "windows-1254"] };
  const s = await debug(t, { "a.trl": program }, launch);
  await s.expect(["stepBack", "step 2"]);
  assert.deepEqual([await s.values(), s.output.stdout], [{ a: '"ğ"' }, "ğ"]);
});

test("Turl v1: lists, and a condition in its own words", async (t) => {
  const program = lines(
    "create list byte seen",
    "create byte n = value 5",
    "while byte n",
    "  list byte seen new = byte n",
    "  byte n = byte n - value 1",
    "then",
    "print list byte seen last",
  );
  const s = await debug(t, { "a.turl1": program }, {}, { "a.turl1": [[5, "byte n = value 3"]] });
  assert.equal(s.first, "breakpoint 5");
  assert.deepEqual(await s.values(), { seen: "[5, 4, 3]", n: "3" });
  assert.equal(await s.evaluate("list byte seen first + byte n"), "8");
  assert.equal(await s.evaluate("seen[1]"), "4");
  await s.expect(["stepBack", "step 4"], ["stepBack", "step 3"], ["stepBack", "step 5"]);
  assert.deepEqual(await s.values(), { seen: "[5, 4]", n: "4" });
  await s.expect(["continue", "breakpoint 5"], ["continue", "exit 0"]);
  assert.equal(s.output.stdout, "1\n");
});

test("Turl v2: going back prints nothing twice", async (t) => {
  const s = await debug(t, { "a.turl2": countdown }, {}, { "a.turl2": [[4, "n < 3"]] });
  assert.equal(s.first, "breakpoint 4");
  await s.expect(["continue", "breakpoint 4"]);
  assert.equal(s.output.stdout, "3\n2\n1\n");
  assert.equal(await s.evaluate("number n > value 0"), "1");
  await s.expect(["reverseContinue", "breakpoint 4"]);
  assert.deepEqual([await s.values(), s.printed], [{ n: "2" }, "3\n2\n".length]);
  await s.expect(["reverseContinue", "entry 1"]);
  await s.breakAt("a.turl2", []);
  await s.expect(["continue", "exit 0"]);
  assert.equal(s.output.stdout, "3\n2\n1\n");
});

test("tyler: an exec is a call", async (t) => {
  const program = lines("l pets cat dog", "e shout y pets", "shout", "t done");
  const s = await debug(t, { "a.ty": program }, {}, { "a.ty": [[3, 'pets[0] == "cat"']] });
  await s.expect(["stepIn", "step 2"]);
  const frames = (await s.frames()).map(({ name }) => name);
  assert.deepEqual(frames, ["shout", "a.ty"]);
  assert.deepEqual(await s.values(), { pets: "[cat, dog]", shout: "y pets" });
  await s.expect(["stepOut", "step 4"], ["reverseContinue", "breakpoint 3"], ["next", "step 4"]);
  await s.expect(["continue", "exit 0"]);
  assert.equal(s.output.stdout, "CAT\nDOG\ndone\n");
});

test("turtlescript: a statement at a time, up to a stop at the end", async (t) => {
  const program = lines("integer@a = 1;", 'string@b = "x";', "integer@a = 2;");
  const s = await debug(t, { "a.tur": program }, { stopOnEntry: true, stopAtEnd: true });
  await s.expect(["next", "step 2"], ["next", "step 3"], ["next", "end 4"]);
  assert.deepEqual(await s.values(), { a: "2", b: '"x"' });
  await s.expect(["stepBack", "step 3"]);
  assert.equal(await s.evaluate("$a == 1"), "true");
  await s.expect(["continue", "end 4"], ["continue", "exit 0"]);
  assert.match(s.output.stdout, /^a\t--- INTEGER\t--- 2\n/);
});

test("input is typed in the console, once", async (t) => {
  const program = lines('"Ad? " de', "girdi -> ad", "ad de", "girdi de");
  const s = await debug(t, { "a.trl": program }, {}, { "a.trl": [4] });
  assert.deepEqual([s.first, s.output.stdout], ["input", "Ad? "]);
  await s.expect(["pause", "pause 2"], ["continue", "input"]);
  assert.equal(await s.go("evaluate", { expression: "Ayşe", context: "repl" }), "breakpoint 4");
  await s.expect(["reverseContinue", "entry 1"], ["continue", "breakpoint 4"]);
  assert.equal(s.inputRequests, 2);
  await s.expect(["continue", "input"]);
  assert.equal(await s.go("evaluate", { expression: "^D", context: "repl" }), "exit 0");
  assert.equal(s.output.stdout, "Ad? Ayşe");
});

test("launch takes the input and the options of a run", async (t) => {
  const launch = { input: "4\n", options: ["--set", "k=10", "--lang=tr-lang"] };
  const s = await debug(t, { program: "k + girdi @sayı de girdi de" }, launch);
  assert.deepEqual([s.first, s.output.stdout], ["exit 0", "14"]);
});

test("tr-lang: each frame sees its own bindings, and the variables it was given", async (t) => {
  const program = lines("işlev f 2 -> a", "k ver son", "1 -> a f at");
  const s = await debug(t, { "a.trl": program }, { options: ["--set", "k=10"] }, { "a.trl": [2] });
  assert.deepEqual([await s.evaluate("a + k", 0), await s.evaluate("a + k", 1)], ["12", "11"]);
});

test("the variables set at launch have a scope of their own", async (t) => {
  const options = ["n=7", "x=0.5", "ok=true", "name=Ada"].flatMap((each) => ["--set", each]);
  const s = await debug(t, { "a.ty": lines("t name") }, { options, stopOnEntry: true });
  const given = { n: "7", x: "0.5", ok: "true", name: '"Ada"' };
  assert.deepEqual(await s.values("Set at launch"), given);
});

test("an error stops before its step, with the values that cause it", async (t) => {
  const s = await debug(t, { "a.trl": lines("1 -> a", 'a - "b" de') });
  assert.equal(s.first, "exception 2");
  assert.deepEqual(await s.stack(), ["1", '"b"']);
  const { exceptionId } = await s.request("exceptionInfo");
  await s.expect(["reverseContinue", "entry 1"], ["continue", "exception 2"]);
  await s.expect(["continue", "exit 1"]);
  assert.equal(s.output.stderr.split(exceptionId).length, 2, s.output.stderr);
});

test("a limit stops the program where it strikes", async (t) => {
  const recursion = lines("işlev f", "  f", "son", "f");
  const deep = await debug(t, { "a.trl": recursion }, { options: ["--max-depth", "3000"] });
  assert.equal(deep.first, "exception 2");
  const { stackFrames, totalFrames } = await deep.request("stackTrace", { startFrame: 2999 });
  assert.deepEqual([stackFrames.map(({ line }) => line), totalFrames], [[2, 4], 3001]);
  await deep.expect(["next", "exit 3"]);

  const slow = await debug(t, { "a.turl2": "goto offset 0" }, { options: ["--timeout", "0.05"] });
  assert.equal(slow.first, "exception 1");
  await slow.expect(["stepBack", "step 1"], ["continue", "exception 1"], ["continue", "exit 3"]);
});

test("pause interrupts an endless loop, and a step that does not end", async (t) => {
  const lists = Array.from({ length: 60 }, (_, i) => `l n${i + 1} n${i} n${i}`);
  const endless = {
    "a.turl2": lines("print value x", "goto offset 0"),
    "a.ty": lines("l n0", ...lists, "t x", "t n60"),
  };
  for (const [name, program] of Object.entries(endless)) {
    const s = await debug(t, { [name]: program }, { stopOnEntry: true });
    await Promise.all([s.client.waitForEvent("output"), s.request("continue")]);
    await s.expect(["pause", `pause ${program.split("\n").length - 1}`]);
  }
});

test("evaluating changes nothing, prints nothing and reads nothing", async (t) => {
  const program = lines('işlev f "!" de girdi at 7 ver son', "1 -> a", "a de girdi de");
  const s = await debug(t, { "a.trl": program }, { input: "x\n" }, { "a.trl": [3] });
  assert.equal(await s.evaluate("5 -> a a + f"), "12");
  await assert.rejects(s.evaluate(":. doğru iken son"), /SınırAşıldı/);
  await assert.rejects(s.evaluate("yok"), /yok/);
  await s.expect(["continue", "exit 0"]);
  assert.equal(s.output.stdout, "1x");
});

test("a condition may be any expression of the program's language", async (t) => {
  const programs = {
    "a.trl": lines("işlev kare kpy * ver son 0 -> i", ":. i < 9 iken", "i ++ -> i", "son"),
    "a.turl1": lines(
      "create byte i",
      "while condition byte i < value 9",
      "byte i = byte i + value 1",
      "then",
    ),
    "a.turl2": lines(
      "create number i",
      "mark top",
      "number i += 1",
      "if number i < value 9 goto mark top",
    ),
    "b.trl": lines("0 -> i", ":. i < 9 iken", "i ++ -> i", "son"),
  };
  const conditions = {
    "a.trl": ["i kare = 9 veya i = 7", ["3", "7"]],
    "a.turl1": ["byte i / value 7", ["7", "8"]],
    "a.turl2": ["number i / 7", ["7", "8"]],
    "b.trl": ["i % 4 = 3", ["3", "7"]],
  };
  for (const [name, [condition, expected]] of Object.entries(conditions)) {
    const s = await debug(t, { [name]: programs[name] }, {}, { [name]: [[3, condition]] });
    const hits = [];
    for (let stop = s.first; stop !== "exit 0"; stop = await s.go("continue")) {
      hits.push(await s.evaluate("i"));
    }
    assert.deepEqual([hits, s.output.console], [expected, ""], name);
  }
});

test("Turl v1: a condition uses the keywords as turl.lang renames them", async (t) => {
  const program = lines(
    "create bayt n = value 3",
    "while bayt n",
    "bayt n = bayt n - value 1",
    "then",
  );
  const files = { "a.turl1": program, "turl.lang": "byte = bayt\n" };
  const s = await debug(t, files, {}, { "a.turl1": [[3, "condition bayt n < value 2"]] });
  assert.deepEqual([s.first, await s.evaluate("bayt n + value 1")], ["breakpoint 3", "2"]);
});

test("a condition that fails is reported once, and does not stop", async (t) => {
  const s = await debug(
    t,
    { "a.turl2": countdown },
    {},
    { "a.turl2": [[3, "number m > value 1"]] },
  );
  assert.equal(s.first, "exit 0");
  assert.equal(s.output.console.match(/line 3 .*'m'/g).length, 1);
});

test("a replay does not see an edit of the file", async (t) => {
  const s = await debug(t, { "a.turl2": countdown }, {}, { "a.turl2": [5] });
  writeFileSync(s.path("a.turl2"), "end");
  await s.expect(["stepBack", "step 4"]);
  assert.deepEqual(await s.values(), { n: "3" });
});

test("huge values come in pages", async (t) => {
  const program = lines("create list byte b", "list byte b at 2499999 = value 9", "end");
  const s = await debug(t, { "a.turl1": program }, {}, { "a.turl1": [3] });
  const [list] = await s.parts(await s.scope("Globals"));
  assert.equal(list.indexedVariables, 2_500_000);
  const page = await s.parts(list, { filter: "indexed", start: 2_499_999, count: 100 });
  assert.deepEqual([page.length, page[0].name, page[0].value], [1, "2499999", "9"]);
  const groups = (await s.parts(list)).map(({ name }) => name);
  assert.deepEqual(groups, ["[0..999999]", "[1000000..1999999]", "[2000000..2499999]"]);

  const long = await debug(t, { "a.trl": '"ğ€" * 5000 -> y' }, { stopAtEnd: true });
  const [text] = await long.parts(await long.scope("Globals"));
  assert.ok(text.value.length < 200);
  const pieces = (await long.parts(text)).map(({ value }) => value.slice(1, -1));
  assert.equal(pieces.join(""), "ğ€".repeat(5000));
});

test("stale ids and wrong arguments are refused, and the session goes on", async (t) => {
  const s = await debug(t, { "a.turl2": countdown }, { stopOnEntry: true });
  const [{ id: frameId }] = await s.frames();
  const scope = await s.scope("Globals");
  await s.expect(["next", "step 3"]);
  await assert.rejects(s.request("scopes", { frameId }), /no frame/);
  await assert.rejects(s.request("evaluate", { expression: "n", frameId }), /no frame/);
  await assert.rejects(s.parts(scope), /no variable/);
  await assert.rejects(s.request("scopes", { frameId: -1 }), /'frameId' must be a whole number/);
  await assert.rejects(s.request("launch", { program: "b.ty" }), /already/);
  await assert.rejects(s.request("fly"), /no request 'fly'/);
  const [placed, lost] = await s.breakAt("a.turl2", [2, 99]);
  assert.deepEqual([placed.verified, placed.line, lost.verified], [true, 3, false]);
  await s.breakAt("a.turl2", []);
  await s.expect(["continue", "exit 0"]);
  await assert.rejects(s.request("stepBack"), /no program is running/);
});

test("a launch that cannot work says why", async (t) => {
  await assert.rejects(debug(t, { "a.ty": "" }, { program: "missing.ty" }), /missing\.ty/);
  await assert.rejects(debug(t, { "a.ty": "" }, { options: ["--compta"] }), /--compat/);
  await assert.rejects(debug(t, { "a.ty": "" }, { options: ["--trace"] }), /cannot be used/);
  const s = await debug(t, { "a.trl": "1 ise" }, { stopOnEntry: true });
  assert.equal(s.first, "exit 1");
  assert.match(s.output.stderr, /a\.trl/);
});

test("a malformed message gets an error", () => {
  const bodies = ["{", "[]", '{"seq":1}', "[".repeat(100_000)];
  bodies.push('{"seq":2,"type":"request","command":"launch","arguments":7}');
  const input = bodies.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join("");
  const run = spawnSync(command, ["dap"], { input: "Length: 2\r\n\r\n" + input, encoding: "utf8" });
  const [, ...answers] = run.stdout.split(/Content-Length: \d+\r\n\r\n/);
  const successes = answers.map((answer) => JSON.parse(answer).success);
  assert.deepEqual([run.status, successes], [0, Array(bodies.length + 1).fill(false)]);
});
