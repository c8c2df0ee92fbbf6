// Buttons for the Turkish letters, for a keyboard that lacks them.
import { button, byId } from "../dom.js";
import type { Editor } from "../editor/editor.js";

const letters = "çğıöşüÇĞİÖŞÜ";

/** A letter goes to the program's input while that is being typed, and otherwise to the editor. */
function type(letter: string, editor: Editor): void {
  const input = byId<HTMLInputElement>("input");
  if (document.activeElement === input) {
    input.setRangeText(letter, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
  } else {
    editor.type(letter);
    if (!byId("letters").contains(document.activeElement)) editor.focus();
  }
}

export function setUpLetters(editor: Editor): void {
  const keys = [...letters].map((letter) => button("", letter, () => type(letter, editor)));
  keys.forEach((key, index) => {
    // The row is one stop for Tab, and the arrow keys move within it.
    key.tabIndex = index === 0 ? 0 : -1;
    key.onkeydown = (event) => {
      const offset = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (offset) keys.at((index + offset) % keys.length)?.focus();
    };
    // A click leaves the focus, and a phone's keyboard, where they are.
    key.onmousedown = (event) => event.preventDefault();
  });
  byId("letters").append(...keys);
}
