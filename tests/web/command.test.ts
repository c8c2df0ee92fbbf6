// The installed `polyrun` command as a process: its streams, its files and its signals.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { command, project, write } from "./installed.ts";

process.chdir(project);

const trl = (code, ...options) => [...options, "--lang", "trl", "-e", code];
const forever = ":. doğru iken son";
const flood = ':. doğru iken "sel\\n" de son';

function run(words, setup = {}) {
  const { status, stdout, stderr } = spawnSync(command, words, { encoding: "utf8", ...setup });
  return { status, stdout, stderr };
}

async function printed(stream, wanted) {
  let text = "";
  for await (const piece of stream.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    if ((text += piece).includes(wanted)) return text;
  }
  assert.fail(`the stream ended with '${text}'`);
}

function frame(message) {
  const json = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
}

test("the module is at most 700 KB gzipped", () => {
  const size = gzipSync(readFileSync("node_modules/polyrun/dist/polyrun.wasm")).length;
  assert.ok(size <= 700_000, `it has ${size} bytes`);
});

test("input comes from a pipe or a file, however long it is", () => {
  const line = "ş".repeat(100_000);
  const expected = { status: 0, stdout: line, stderr: "" };
  assert.deepEqual(run(trl("girdi de"), { input: line }), expected);
  assert.deepEqual(run(trl("girdi de"), { stdio: [openSync(write("in", line), "r")] }), expected);
});

test("a prompt is shown before the program waits", async () => {
  const child = spawn(command, trl('"ad? " de girdi de'));
  await printed(child.stdout, "ad? ");
  child.stdin.write("Ada\n");
  await printed(child.stdout, "Ada");
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("the time-out ends a wait for input, and for a reader that never reads", async () => {
  for (const code of ["girdi", flood]) {
    const child = spawn(command, trl(code, "--timeout", "0.2"));
    child.stdout.pause();
    assert.deepEqual(await once(child, "exit"), [3, null]);
  }
});

test("Ctrl-C keeps what was printed, and ends by its signal", async () => {
  const child = spawn(command, trl(`"önce" de ${forever}`, "--trace"));
  await printed(child.stderr, "iken");
  child.stderr.resume();
  child.kill("SIGINT");
  const ended = once(child, "exit");
  await printed(child.stdout, "önce");
  assert.deepEqual(await ended, [null, "SIGINT"]);
});

test("a reader that leaves ends the run by SIGPIPE", async () => {
  const child = spawn("bash", [
    "-c",
    '"$@" | head -1; echo $PIPESTATUS',
    "-",
    command,
    ...trl(flood),
  ]);
  assert.equal(await printed(child.stdout, "141\n"), "sel\n141\n");
});

test("a full disk is an error", () => {
  const stdio = ["ignore", openSync("/dev/full", "w")];
  const { status, stderr } = run(trl("1 de", "--messages", "en"), { stdio });
  assert.equal(status, 1);
  assert.match(stderr, /No space left/);
});

test("check and fmt search folders, and --write follows a link", () => {
  write("class/a/kötü.trl", "yok de\n");
  write("real.trl", "1    de\n");
  symlinkSync("../real.trl", "class/link.trl");
  const checked = run(["check", "class"]);
  assert.equal(checked.status, 1);
  assert.match(checked.stderr, /class\/a\/kötü\.trl/);
  assert.equal(run(["fmt", "--write", "class"]).status, 0);
  assert.equal(readFileSync("real.trl", "utf8"), "1 de\n");
});

test("--dump-vars makes its folder", () => {
  assert.equal(run(trl("2 -> x", "--dump-vars", "new/vars.json")).status, 0);
  assert.deepEqual(JSON.parse(readFileSync("new/vars.json", "utf8")), { x: 2 });
});

test("the help follows the locale, and the log goes to standard error", () => {
  assert.match(run(["--help"], { env: { ...process.env, LC_ALL: "tr_TR" } }).stdout, /Kullanım/);
  const { stderr } = run(trl("1 at", "--log-level", "info"));
  assert.match(stderr, /^\[\d\d:\d\d:\d\d\.\d{6}\] \[info\] run started$/m);
});

test("the subcommands that need the native program say so", () => {
  const { status, stderr } = run(["test", "."]);
  assert.equal(status, 2);
  assert.match(stderr, /needs the native polyrun/);
});

test("lsp answers while its input stays open", async () => {
  const child = spawn(command, ["lsp"]);
  const send = (message) => child.stdin.write(frame({ jsonrpc: "2.0", ...message }));
  send({ id: 1, method: "initialize", params: { capabilities: {} } });
  await printed(child.stdout, "hoverProvider");
  send({ id: 2, method: "shutdown" });
  send({ method: "exit" });
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("dap pauses an endless loop", async (context) => {
  const client = new DebugClient(command, "dap", "polyrun");
  client.defaultTimeout = 120_000;
  context.after(() => client.stop());
  await client.start();
  await client.initializeRequest();
  await client.launchRequest({ program: write("loop.trl", `"başladı\\n" de ${forever}`) });
  await Promise.all([client.waitForEvent("output"), client.configurationDoneRequest()]);
  const stopped = client.waitForEvent("stopped");
  await client.pauseRequest({ threadId: 1 });
  assert.equal((await stopped).body.reason, "pause");
});
