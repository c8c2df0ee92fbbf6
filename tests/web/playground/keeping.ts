import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { inflateSync } from "node:zlib";
import { Visitor, eventually, fragmentOf, newVisitor, projectOf } from "./visitor.ts";

describe("keeping and sharing work in the playground", () => {
  const user = newVisitor();
  const hasProgram = (text) => eventually(() => user.program(), text);
  const storage = () => user.page.evaluate(() => ({ ...localStorage }));
  const choose = (name, contents) =>
    user.page.setInputFiles("#chooser", { name, mimeType: "", buffer: Buffer.from(contents) });

  test("work survives a reload, and the opening of a sample", async () => {
    await user.open({ "mine.trl": "1 de", "other.trl": "" });
    // The worst case of a quick reload: the browser has not yet taken the link out of the address.
    await user.page.evaluate("history.replaceState = () => {}");
    await user.typeAtEnd(" 2");
    await user.page.reload();
    await hasProgram("1 de 2");
    await user.sees("[role=tab]", "mine.trl|other.trl");

    await user.page.selectOption("#picker", "tyler/hello.ty");
    await user.sees("#picker [label='Your work'] option", /^mine\.trl[^|]*$/);
    await user.page.selectOption("#picker", { index: 0 });
    await hasProgram("1 de 2");
  });

  test("a link holds all the files, and does not run by itself", async () => {
    const texts = { "şiir.trl": '"İ🐢" de', "b.ty": "t b" };
    await user.open(texts);
    await user.press("Share");
    await user.page.getByRole("dialog").waitFor();
    const { hash } = new URL(await user.page.inputValue("#link"));
    const json = inflateSync(Buffer.from(hash.replace(/^#v1:/, ""), "base64url"));
    assert.deepEqual(JSON.parse(json), projectOf(texts));

    await user.arrive(hash);
    await user.sees(".token-string", '"İ🐢"');
    await user.sees("#notice-text", /came from a link/);
    await user.sees("#status, #transcript", "Press Run|");

    await user.page.reload();
    await user.sees("[role=tab]", "şiir.trl|b.ty");
  });

  test("a bad link gets a message, and changes no saved work", async () => {
    await user.open({ "kept.trl": "3" });
    await user.typeAtEnd("4");
    const before = await storage();
    const good = fragmentOf(projectOf({ "a.trl": "1 de" }));
    const file = { name: "a.trl", text: "" };

    await user.arrive(good.slice(0, -3));
    await user.sees("#notice-text", /damaged/);
    for (const [fragment, message] of [
      [good.replace("v1", "v2"), /newer/],
      ["#%%%", /damaged/],
      [`#v1:${"A".repeat(70_000)}`, /too large/],
      [fragmentOf({ files: [file, file], active: "a.trl" }), /damaged/],
      [fragmentOf(projectOf({ "a.trl": " ".repeat(5_000_000) })), /too large/],
      [fragmentOf(projectOf({ "../a.trl": "" })), /damaged/],
    ]) {
      await user.follow(fragment);
      await user.sees("#notice-text", message);
    }
    await hasProgram("34");
    assert.deepEqual(await storage(), before);
  });

  test("files are opened and saved", async () => {
    await choose("çay.trl", Buffer.from('\ufeff"ş" de\r\n', "utf16le"));
    await hasProgram('"ş" de\n');
    const [download] = await Promise.all([user.page.waitForEvent("download"), user.press("Save")]);
    assert.match(download.suggestedFilename(), /\.trl$/);
    assert.equal(readFileSync(await download.path(), "utf8"), '"ş" de\n');

    await choose("picture.trl", [0x89, 0x50, 0]);
    await user.sees("#notice-text", /picture\.trl was not opened/);
    await choose("long.txt", randomBytes(80_000).toString("hex").replace(/.{64}/g, "$&\n"));
    await user.sees("[aria-selected=true]", "long.txt");
    await user.press("Share");
    await user.sees("#notice-text", /too large for a link/);
  });

  test("version 1 of saved work opens, and a record that does not is left alone", async () => {
    const records = {
      "polyrun.playground.settings": '{"version":1,"project":"work.a"}',
      "polyrun.playground.work.a":
        '{"version":1,"changed":0,"files":[{"name":"old.trl","text":"5"}],"active":"old.trl"}',
      "polyrun.playground.work.b": '{"version":1,"fil',
      "polyrun.playground.work.c": '{"version":2}',
    };
    await user.page.evaluate((all) => void Object.assign(localStorage, all), records);
    await user.arrive();
    await hasProgram("5");
    await user.sees("#notice-text", /Some saved work is damaged/);
    const after = await storage();
    for (const [key, record] of Object.entries(records)) assert.equal(after[key], record);
  });

  test("a second tab follows the edits made in the first", async () => {
    await user.open({ "twice.trl": "6" });
    await user.typeAtEnd("7");
    const second = new Visitor(await user.page.context().newPage());
    await second.arrive();
    await second.typeAtEnd("8");
    await hasProgram("678");
    await second.page.close();
  });

  test("the user is told when the storage is full", async () => {
    await user.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await user.typeAtEnd("9");
    await user.sees("#notice-text", /will not store your work/);
  });
});
