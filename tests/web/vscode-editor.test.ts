// The extension in the real editor.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { openEditor, patience } from "./vscode-web.ts";

const { page, call, close, outsideRequests } = await openEditor();
after(close);

async function eventually(read, expected) {
  const deadline = Date.now() + patience;
  while (!isDeepStrictEqual(await read(), expected)) {
    if (Date.now() > deadline) return assert.deepEqual(await read(), expected);
    await sleep(25);
  }
}

const write = (path, text) =>
  call(
    ({ vscode, file }, path, text) =>
      vscode.workspace.fs.writeFile(file(path), new TextEncoder().encode(text)),
    path,
    text,
  );

async function open(path, text) {
  await write(path, text);
  await call(async ({ vscode, file }, path) => {
    await vscode.window.showTextDocument(file(path));
  }, path);
}

const command = (name, ...values) =>
  call(
    async ({ vscode }, ...words) => void (await vscode.commands.executeCommand(...words)),
    name,
    ...values,
  );

const editorText = () => call(({ vscode }) => vscode.window.activeTextEditor.document.getText());

const problemLines = (path) =>
  call(({ vscode, file }, path) => {
    return vscode.languages.getDiagnostics(file(path)).map(({ range }) => range.start.line + 1);
  }, path);

async function terminalRows() {
  const rows = await page.locator(".terminal-wrapper.active .xterm-rows > div").allTextContents();
  return rows.map((row) => row.replaceAll("\u00a0", " ").trimEnd()).filter(Boolean);
}

const shown = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

await write("kitaplık/hesap.trl", "işlev kare -> n\n  n * n ver\nson\n");

test("an error is underlined, and its quick fix mends it", async () => {
  await open("hata.trl", "5 -> tutar\ntutr de\n");
  await shown(".monaco-editor .squiggly-error");
  assert.deepEqual(await problemLines("hata.trl"), [2]);

  await command("editor.action.marker.next");
  await command("editor.action.quickFix");
  await shown(".action-widget .monaco-list-row.focused", "tutar");
  await page.keyboard.press("Enter");
  await eventually(editorText, "5 -> tutar\ntutar de\n");
  await page.locator(".monaco-editor .squiggly-error").waitFor({ state: "detached" });
});

test("every language is checked, and a .turl file as the dialect that it is", async () => {
  const faulty = {
    "a.turl1": "print value 1\nprint byte x\n",
    "a.turl2": "print value 1\ngoto mark x\n",
    "v1.turl": "create byte n\nprint byte x\n",
    "v2.turl": "create number n\nprint number x\n",
    "a.ty": "t hello\nhello\n",
    "a.tur": "integer@a = 1;\ninteger@b = $x;\n",
  };
  for (const [path, text] of Object.entries(faulty)) {
    await write(path, text);
    await call(async ({ vscode, file }, path) => {
      await vscode.workspace.openTextDocument(file(path));
    }, path);
  }
  for (const path of Object.keys(faulty)) await eventually(() => problemLines(path), [2]);
});

test("imports are followed into files that are not open, as those change", async () => {
  await open("eksik.trl", 'yükle "kitaplık/yeni" -> y\ny:bir de\n');
  await eventually(() => problemLines("eksik.trl"), [1]);
  await write("kitaplık/yeni.trl", "1 -> bir\n");
  await eventually(() => problemLines("eksik.trl"), []);

  const renamed = await call(async ({ vscode, file }) => {
    const place = [file("eksik.trl"), new vscode.Position(1, 3)];
    const name = "vscode.executeDocumentRenameProvider";
    const edit = await vscode.commands.executeCommand(name, ...place, "tek");
    return edit.entries().map(([uri]) => vscode.workspace.asRelativePath(uri));
  });
  assert.deepEqual(renamed.sort(), ["eksik.trl", "kitaplık/yeni.trl"]);
});

test("lines are indented as they are typed, and comments toggle", async () => {
  await open("yeni.trl", "doğru ise");
  // The command does nothing until the language's rules have been loaded.
  await eventually(async () => {
    await command("editor.action.commentLine");
    return editorText();
  }, "# doğru ise");
  await command("editor.action.commentLine");
  await eventually(editorText, "doğru ise");
  // The editor leaves a line where it is while the grammar has yet to reach it, so this may take
  // several tries.
  await eventually(async () => {
    await command("editor.action.selectAll");
    for (const text of "doğru ise\n1 de\nson\n") await command("type", { text });
    return editorText();
  }, "doğru ise\n  1 de\nson\n");
});

test("nothing has been run so far, and a workspace cannot name a program", async () => {
  const state = await call(async ({ vscode }) => {
    const settings = vscode.workspace.getConfiguration("polyrun");
    const refusal = await settings.update("nativePath", "polyrun", false).catch(String);
    return [vscode.window.terminals.length, !vscode.debug.activeDebugSession, refusal];
  });
  assert.deepEqual(state.slice(0, 2), [0, true]);
  assert.match(state[2], /only into User settings/);
});

test("a program runs in a terminal that takes input", async () => {
  await open("kare.trl", 'yükle "kitaplık/hesap" -> h\n"Sayı? " de\ngirdi@sayı h:kare de\n');
  await command("polyrun.run");
  await eventually(terminalRows, ["Sayı?"]);
  await page.locator(".terminal-wrapper.active .xterm").click();
  await page.keyboard.type("13");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("2\n");
  await eventually(terminalRows, ["Sayı? 12", "144", "The program has finished."]);
});

test("a file that was never saved runs, and Ctrl-C stops it", async () => {
  await call(async ({ vscode }) => {
    const content = "print value going\nmark top\ngoto mark top\n";
    const document = await vscode.workspace.openTextDocument({ language: "turl", content });
    await vscode.window.showTextDocument(document);
  });
  await command("polyrun.run");
  await eventually(terminalRows, ["going"]);
  await page.locator(".terminal-wrapper.active .xterm").click();
  await page.keyboard.press("Control+c");
  await eventually(terminalRows, ["going", "The program was stopped."]);
  await command("workbench.action.revertAndCloseActiveEditor");
});

test("F5 needs no launch.json, and stops at a breakpoint in an imported file", async () => {
  await call(({ vscode, file }) => {
    const place = new vscode.Location(file("kitaplık/hesap.trl"), new vscode.Position(1, 0));
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(place)]);
  });
  await open("dur.trl", 'yükle "kitaplık/hesap" -> h\n7 h:kare de\n');
  await page.keyboard.press("F5");
  await shown(".monaco-editor .debug-top-stack-frame-line");
  await shown(".debug-variables .monaco-list-row", /n\s*[:=]\s*7/);
  const cursor = () =>
    call(({ vscode }) => {
      const { document, selection } = vscode.window.activeTextEditor;
      return `${vscode.workspace.asRelativePath(document.uri)}:${selection.active.line + 1}`;
    });
  await eventually(cursor, "kitaplık/hesap.trl:2");

  await page.keyboard.press("F5");
  await eventually(() => call(({ vscode }) => !vscode.debug.activeDebugSession), true);
  await command("workbench.panel.repl.view.focus");
  await shown(".repl .monaco-list-row", "49");
});

test("a file that was never saved is debugged without being saved", async () => {
  await call(async ({ vscode }) => {
    const content = "y unsaved\n";
    const document = await vscode.workspace.openTextDocument({ language: "tyler", content });
    await vscode.window.showTextDocument(document);
    void vscode.commands.executeCommand("polyrun.debug");
  });
  await shown(".repl .monaco-list-row", /UNSAVED/);
});

test("a changed setting reaches the language server", async () => {
  await open("ayar.trl", "tutr de\n");
  await call(({ vscode }) => {
    return vscode.workspace.getConfiguration("polyrun").update("messages", "en", true);
  });
  const messages = () =>
    call(({ vscode, file }) => {
      return vscode.languages.getDiagnostics(file("ayar.trl")).map(({ message }) => message);
    });
  await eventually(async () => /there is no variable/.test(await messages()), true);
});

test("nothing was asked of the network", () => assert.deepEqual(outsideRequests, []));
