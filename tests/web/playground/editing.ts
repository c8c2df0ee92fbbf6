import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { eventually, newVisitor } from "./visitor.ts";

describe("editing in the playground", () => {
  const user = newVisitor();
  const hasProgram = (text) => eventually(() => user.program(), text);

  test("tokens are coloured as they are typed", async () => {
    await user.open({ "a.trl": '"🐢" de # not\n' });
    await user.typeAtEnd("12 ");
    await user.sees(".token-number", "12");
    await user.sees(".token-string", '"🐢"');
    await user.sees(".token-keyword", "de");
    await user.sees(".token-comment", "# not");
  });

  test("a mistake is marked, and is fixed by a button or a key", async () => {
    const start = "create number total\n";
    await user.open({ "a.turl2": start });
    await user.typeAtEnd("output number totl ");
    await user.sees("#problems .message", /no number named 'totl'/);
    await user.sees(".cm-lintRange", /totl/);
    await user.page.locator("#problems .fix").click();
    await hasProgram(`${start}output number total `);
    await user.sees("#problem-count", "No problems");

    await user.page.keyboard.press("Control+z");
    await user.sees("#problems .message", /'totl'/);
    await user.page.keyboard.press("Control+.");
    await hasProgram(`${start}output number total `);
  });

  test("a fix and a formatting are undone alone, however soon they follow typing", async (t) => {
    await user.open({ "quick.turl2": "create number total\n" });
    await user.page.evaluate(
      "window.realNow = Date.now; Date.now = ((now) => () => now)(realNow())",
    );
    t.after(() => user.page.evaluate("void (Date.now = realNow)"));
    await user.typeAtEnd("  output number totl");
    await user.page.keyboard.press("Control+.");
    await hasProgram(/total$/);
    await user.page.keyboard.press("Control+z");
    await hasProgram(/totl$/);

    await user.typeAtEnd("y");
    await user.press("Format");
    await hasProgram(/^output/m);
    await user.page.locator(".cm-content").press("Control+z");
    await hasProgram(/^ {2}output number totly$/m);
  });

  test("a word is completed, with its help", async () => {
    await user.open({ "b.turl2": "" });
    await user.typeAtEnd("cre");
    await user.sees("[role=option][aria-selected]", "create");
    await user.sees(".cm-completionInfo", /create /);
    await user.page.getByRole("option", { name: "create" }).click();
    await hasProgram("create");
  });

  test("a word is described under the pointer, or on F1", async () => {
    await user.open({ "c.trl": "işlev kare kpy * son\n3 kare" });
    await user.page.locator(".token-function").last().hover();
    await user.sees(".help-text", "işlev kare kpy * son");
    await user.page.mouse.move(0, 0);
    await user.page.locator(".cm-content").press("Control+Home");
    await user.page.keyboard.press("F1");
    await user.sees(".help-text", /function/);
  });

  test("F1 is answered although the editor changes while it waits", async () => {
    await user.open({ "busy.trl": "işlev küp son" });
    await user.page.locator(".cm-content").press("Control+Home");
    // The search panel opens before the server can answer.
    await user.page.locator(".cm-content").evaluate((editor) => {
      editor.dispatchEvent(new KeyboardEvent("keydown", { key: "F1" }));
      editor.dispatchEvent(new KeyboardEvent("keydown", { key: "f", ctrlKey: true }));
    });
    await user.page.locator(".cm-search").waitFor();
    await user.sees(".help-text", /function/);
  });

  test("Format indents the file, or says that it cannot", async () => {
    await user.open({ "d.trl": "doğru ise\n1 de\nson\n" });
    await user.press("Format");
    await hasProgram("doğru ise\n  1 de\nson\n");
    await user.typeAtEnd('"');
    await user.press("Format");
    await user.sees("#notice-text", /cannot be formatted/);
  });

  test("files are made, renamed and deleted, and imports follow", async () => {
    const name = user.page.getByRole("textbox", { name: "File name" });
    await user.open({ "e.trl": 'yükle "öteki.trl"*' });
    await user.sees("#problems .message", /öteki/);
    await user.press("New file");
    await name.fill("e.trl");
    assert.match(await name.evaluate((field) => field.validationMessage), /already/);
    await name.fill("f.trl");
    await name.press("Enter");
    await user.sees("[aria-selected=true]", "f.trl");
    await user.press("ğ");
    await hasProgram("ğ");
    await user.page.keyboard.press("Backspace");

    await user.press("Rename the file");
    await name.fill("öteki.trl");
    await name.press("Enter");
    await user.sees("[role=tab]", "e.trl|öteki.trl");
    await user.page.getByRole("tab", { name: "e.trl" }).click();
    await user.sees("#problem-count", "No problems");

    await user.press("Delete the file");
    await user.press("Delete");
    await user.sees("[role=tab]", "öteki.trl");
  });
});
