import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { newVisitor } from "./visitor.ts";

describe("the playground on a dark Turkish phone", () => {
  const user = newVisitor({
    locale: "tr-TR",
    colorScheme: "dark",
    viewport: { width: 320, height: 640 },
  });
  const colourScheme = () => user.page.evaluate(() => getComputedStyle(document.body).colorScheme);

  test("every control fits the width, even while stepping", async () => {
    await user.press("Adımla");
    await user.sees("#status", /satırda duraklatıldı/);
    const outside = await user.page.evaluate(() =>
      [...document.querySelectorAll("button, select, .pane")]
        .filter((control) => control.getBoundingClientRect().right > innerWidth)
        .map((control) => control.outerHTML),
    );
    assert.deepEqual(outside, []);
  });

  test("Tab reaches every control, and is not trapped in the editor", async () => {
    await user.open({ "a.trl": "1 de", "b.trl": "2 de" });
    await user.page.focus("#picker");
    const reached = [];
    while (reached.at(-1) !== "Çıktı" && reached.length < 30) {
      await user.page.keyboard.press("Tab");
      reached.push(
        await user.page.evaluate(
          () => document.activeElement.ariaLabel ?? document.activeElement.textContent,
        ),
      );
    }
    assert.equal(
      reached.join(", "),
      "Yeni, Aç, Kaydet, Paylaş, English, Koyu tema, Klavye kısayolları, Kapat, a.trl, " +
        "Yeni dosya, Biçimle, Dosyanın adını değiştir, Dosyayı sil, Program metni, ç, " +
        "Çalıştır, Adımla, Durdur, Çıktı",
    );
    await user.page.getByRole("tab", { name: "a.trl" }).press("ArrowRight");
    await user.sees("[aria-selected=true]:focus", "b.trl");
  });

  test("the language and the theme start as the browser's, and a choice is kept", async () => {
    await user.open({ "c.turl2": "output number yok" });
    await user.sees("#problems .message", /'yok' ad/);
    assert.equal(await colourScheme(), "dark");

    await user.press("Koyu tema");
    await user.press("English");
    await user.sees("#problems .message", /no number named 'yok'/);
    await user.arrive();
    await user.sees("#run span", "Run");
    assert.equal(await colourScheme(), "light");
  });
});
