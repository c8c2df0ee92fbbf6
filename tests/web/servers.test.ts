import assert from "node:assert/strict";
import { test } from "node:test";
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
