import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { eventually, newVisitor, root } from "./visitor.ts";

const sampleFile = (path, ending) =>
  readFileSync(`${root}/samples/${path.replace(/\.\w+$/, ending)}`, "utf8");

describe("running a program in the playground", () => {
  const user = newVisitor();

  test("a first visit opens on a sample that prints", async () => {
    await user.press("Run");
    await user.sees("[role=log] samp", sampleFile("tr-lang/fizzbuzz.trl", ".out"));
    await user.sees("#status", "Finished");
  });

  test("each language has samples, which bring the files that they read", async () => {
    for (const path of [
      "turl-v1/turkish/countdown.turl",
      "turl-v2/fizzbuzz.turl2",
      "tyler/counting.ty",
      "turtlescript/types.tur",
      "tr-lang/asallar.trl",
    ]) {
      await user.page.selectOption("#picker", path);
      await user.run();
      await user.sees("#transcript", sampleFile(path, ".out"));
    }
    assert.deepEqual(await user.all("[role=tab]"), ["asallar.trl", "mat.trl"]);
  });

  test("input is typed in the log, and may be typed ahead or ended", async () => {
    await user.open({ "a.trl": '"Ad? " de girdi + girdi de girdi at "!" de' });
    await user.run();
    await user.page.getByRole("log").getByRole("textbox").waitFor();
    await user.sees("#transcript", "Ad? ");
    await user.press("Ç");
    await user.page.keyboard.type("a\ny\n");
    await user.sees("#transcript", "Ad? Ça\ny\nÇay");
    await user.press("End input");
    await user.sees("#transcript", "Ad? Ça\ny\nÇay!");
    await user.sees("#status", "Finished");
  });

  test("an error follows what was printed, and leads to its file", async () => {
    await user.open({ "a.trl": '"önce" de yükle "b.trl"*', "b.trl": "1 at\nyok de\n" });
    await user.run();
    await user.sees("#status", "Ended with an error");
    await user.sees("#transcript", /^önce.*error: .*yok/s);
    await user.page.getByRole("button", { name: "Go to b.trl, line 2" }).last().click();
    await user.sees("[aria-selected=true]", "b.trl");
    await user.sees(".cm-activeLineGutter", "2");
  });

  test("the page works during an endless loop, and Stop ends it", async () => {
    await user.open({ "loop.trl": '"başladı" de :. doğru iken son\n' });
    await user.run();
    await user.sees("#transcript", /başladı$/);
    await user.typeAtEnd("42");
    await user.sees(".token-number", "42");
    await user.sees("#status", "Running…");
    await user.press("Stop");
    await user.sees("#status", "Stopped");
    await eventually(() => user.page.workers().some((worker) => /run-/.test(worker.url())), false);
  });

  test("of a flood of output, only the end is kept", async () => {
    await user.open({ "flood.trl": '0 :. doğru iken ++ kpy de "\\n" de son' });
    await user.run();
    await user.sees("#dropped", /Earlier output/);
    await user.press("Stop");
    await user.sees("#status", "Stopped");
    const numbers = (await user.all("#transcript .output")).join("").split("\n").slice(0, -1);
    assert.equal(numbers.length, 5000);
    assert.equal(numbers.at(-1) - numbers[0], 4999);
  });

  test("a flood without line ends leaves the page working", async () => {
    await user.open({ "wide.trl": ':. doğru iken "ş🐢 " de son' });
    await user.run();
    await user.sees("#dropped", /Earlier output/);
    await user.press("Stop");
    await user.sees("#status", "Stopped");
    const blocks = await user.all("#transcript .block");
    assert.ok(blocks.length > 1);
    for (const block of blocks.slice(1)) assert.match(block, /^[ş🐢 ]{1,2000}$/u);
  });

  test("a program's name, text, output and errors are never markup", async () => {
    const markup = "<b id=made>x</b>";
    await user.open({ "<i id=made>.trl": `"${markup}" de\n"${markup}"@sayı de` });
    await user.run();
    await user.sees("#status", "Ended with an error");
    await user.sees("#transcript .output", markup);
    await user.sees("#transcript .diagnostic", new RegExp(markup));
    await user.press("Step");
    await user.press("Forward");
    await user.sees(".cell", `"${markup}"`);
    assert.equal(await user.page.locator("#made").count(), 0);
  });
});
