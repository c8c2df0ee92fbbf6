// `polyrun dap` under the debug client that VS Code's own adapters are tested with.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";

export const command =
  process.env.POLYRUN ?? fileURLToPath(new URL("../../build/bin/polyrun", import.meta.url));

export async function start(test, files) {
  const session = new Session(files);
  test.after(async () => {
    await session.client.stop();
    rmSync(session.folder, { recursive: true });
  });
  await session.client.start();
  return session;
}

/** The first of `files` is the program. `breakpoints` are by file: lines, or [line, condition]. */
export async function debug(test, files, launch = {}, breakpoints = {}) {
  const session = await start(test, files);
  const { client } = session;
  await Promise.all([client.waitForEvent("initialized"), client.initializeRequest()]);
  await client.launchRequest({ program: session.path(Object.keys(files)[0]), ...launch });
  for (const [file, lines] of Object.entries(breakpoints)) await session.breakAt(file, lines);
  session.first = await session.go("configurationDone");
  return session;
}

class Session {
  folder = mkdtempSync(join(tmpdir(), "polyrun-dap-"));
  client = new DebugClient(command, "dap", "polyrun");
  output = { stdout: "", stderr: "", console: "" };
  inputRequests = 0;
  first;
  printed;

  constructor(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(this.path(name), text);
    this.client.defaultTimeout = 120_000;
    this.client.on("output", ({ body }) => (this.output[body.category] += body.output));
    this.client.on("inputRequested", () => this.inputRequests++);
  }

  path(name) {
    return join(this.folder, name);
  }

  async request(name, args = {}) {
    return (await this.client.customRequest(name, { threadId: 1, ...args })).body;
  }

  async breakAt(file, lines) {
    const breakpoints = lines.map((each) => [each].flat());
    const body = await this.request("setBreakpoints", {
      source: { path: this.path(file) },
      breakpoints: breakpoints.map(([line, condition]) => ({ line, condition })),
    });
    return body.breakpoints;
  }

  /** Sends a request, and says what came of it: "step 3", "input" or "exit 0". */
  async go(name, args = {}) {
    const events = ["stopped", "exited", "inputRequested"];
    let listener;
    const heard = new Promise((resolve) => (listener = resolve));
    for (const event of events) this.client.on(event, listener);
    await this.request(name, args);
    const { event, body } = await heard;
    for (const each of events) this.client.off(each, listener);
    if (event === "exited") return `exit ${body.exitCode}`;
    if (event === "inputRequested") return "input";
    this.printed = body.printed;
    return `${body.reason} ${(await this.frames())[0].line}`;
  }

  /** Takes pairs such as ["next", "step 3"]. */
  async expect(...moves) {
    for (const [name, outcome] of moves) assert.equal(await this.go(name), outcome, name);
  }

  async frames() {
    return (await this.request("stackTrace")).stackFrames;
  }

  async scope(name, frame = 0) {
    const { scopes } = await this.request("scopes", { frameId: (await this.frames())[frame].id });
    return scopes.find((scope) => scope.name === name);
  }

  async parts({ variablesReference }, paging = {}) {
    return (await this.request("variables", { variablesReference, ...paging })).variables;
  }

  async values(scope = "Globals", frame = 0) {
    const variables = await this.parts(await this.scope(scope, frame));
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async stack(scope = "Stack") {
    return Object.values(await this.values(scope));
  }

  async evaluate(expression, frame = 0) {
    const frameId = (await this.frames())[frame].id;
    return (await this.request("evaluate", { expression, frameId, context: "watch" })).result;
  }
}
