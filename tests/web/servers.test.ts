import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { polyrun } from "./installed.ts";

test("the language server reports errors, and follows an import into the files given", () => {
  const sent = [];
  const server = polyrun.createLanguageServer((message) => sent.push(message), {
    options: { messages: "en" },
    files: { "/ek.trl": "5 -> beş" },
  });
  const handle = (message) => server.handle({ jsonrpc: "2.0", ...message });
  const uri = "file:///ana.trl";
  const text = 'yükle "ek" *\nbeş de yok de';
  handle({ id: 1, method: "initialize", params: { capabilities: {} } });
  handle({
    method: "textDocument/didOpen",
    params: { textDocument: { uri, languageId: "tr-lang", version: 1, text } },
  });
  assert.deepEqual(sent.at(-1).params.diagnostics[0].range.start, { line: 1, character: 7 });
  const position = { line: 1, character: 1 };
  handle({ id: 2, method: "textDocument/definition", params: { textDocument: { uri }, position } });
  assert.match(JSON.stringify(sent.at(-1).result), /file:\/\/\/ek\.trl/);
});

test("the debug adapter can pause an endless loop, and step back", async () => {
  const events = new EventEmitter();
  const adapter = polyrun.createDebugAdapter(
    (message) => events.emit(message.event ?? `${message.command} done`, message),
    { files: { "/döngü.trl": "1 -> x\n:. doğru iken x at son" } },
  );
  let seq = 0;
  async function request(command, parameters = {}, awaited = `${command} done`) {
    const answer = once(events, awaited);
    adapter.handle({ seq: ++seq, type: "request", command, arguments: parameters });
    return (await answer)[0].body;
  }
  await request("initialize", { adapterID: "polyrun" });
  await request("launch", { program: "/döngü.trl" });
  await request("configurationDone");
  await setTimeout(20);
  assert.equal((await request("pause", { threadId: 1 }, "stopped")).reason, "pause");
  await request("stepBack", { threadId: 1 }, "stopped");
  assert.equal((await request("evaluate", { expression: "x" })).result, "1");
  await request("disconnect");
});
