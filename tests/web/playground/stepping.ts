import { describe, test } from "node:test";
import { newVisitor } from "./visitor.ts";

describe("stepping in the playground", () => {
  const user = newVisitor();
  const stack = "#piles .scope:first-child .cell";
  const variables = "#variables .row :is(.name, .value)";

  async function move(key, word) {
    await user.page.keyboard.press(key);
    await user.sees(".current-word", word);
  }

  test("the word, the stack, the variables and the output go forwards and backwards", async () => {
    await user.open({ "a.trl": '"ç🐢" de 1 2 -> x\n"bitti" de' });
    await move("F8", '"ç🐢"');
    await move("F10", "de");
    await move("F10", "1");
    await move("F10", "2");
    await move("F10", "-> x");
    await user.sees(stack, "2|1");
    await move("F10", '"bitti"');
    await user.sees(stack, "1");
    await user.sees(variables, "x|2");

    await move("Shift+F10", "-> x");
    await user.sees(stack, "2|1");
    await user.sees(variables, "");

    await user.press("To the end");
    await user.sees("#status", "At the end");
    await user.sees("#transcript", "ç🐢bitti");
    await move("Shift+F10", "de");
    await user.sees("#transcript", "ç🐢");
    await user.press("To the start");
    await user.sees("#transcript", "");
    await user.press("Next line");
    await user.sees("#status", "Paused on line 2");
    await user.sees("#transcript", "ç🐢");
  });

  test("an edit ends the stepping", async () => {
    await user.open({ "b.trl": "1 de" });
    await move("F8", "1");
    await user.typeAtEnd(" ");
    await user.sees(".current-word", "");
    await user.sees("#status", "Stopped");
  });

  test("it takes input, follows a call into another file and stops before an error", async () => {
    await user.open({
      "c.trl": 'yükle "d.trl"*\ngirdi çevir de',
      "d.trl": "işlev çevir -> söz\n  söz@sayı ver\nson",
    });
    await user.press("Step");
    await user.press("To the end");
    await user.page.locator("#input").fill("üç");
    await user.page.keyboard.press("Enter");
    await user.sees("#status", "Just before the error");
    await user.sees("[aria-selected=true]", "d.trl");
    await user.sees(".current-word", "@sayı");
    await user.sees(variables, /^söz\|"üç"/);
    await user.sees(".calls .name", "çevir|c.trl");
  });

  test("a flood ends in an error, which shows although its step has printed", async () => {
    await user.open({ "flood.trl": ':. doğru iken "abc" * 100000 de son' });
    await user.press("Step");
    await user.press("To the end");
    await user.sees("#status", "Just before the error");
    await user.sees("#transcript .diagnostic", /max-output/);
  });

  test("a list opens to show its items", async () => {
    await user.open({ "e.ty": "l bag pen ink\nt done\n" });
    await user.press("Step");
    await user.press("Forward");
    await user.page.locator("#variables summary").click();
    await user.sees(".parts .value", "pen|ink");
  });

  test("an endless loop can be paused", async () => {
    await user.open({ "f.trl": '"başladı" de\n:. doğru iken son' });
    await user.press("Step");
    await user.press("To the end");
    await user.sees("#transcript .output", "başladı");
    await user.press("Pause");
    await user.sees("#status", "Paused on line 2");
  });
});
