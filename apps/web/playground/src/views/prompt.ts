// The field at the end of the output, in which the user answers a program.
import { byId, onPress } from "../dom.js";

export class Prompt {
  readonly #form = byId<HTMLFormElement>("prompt");
  readonly #field = byId<HTMLInputElement>("input");
  #returnFocusTo: Element | null = null;
  #isAsking = false;
  /** Answers that were typed or pasted before the program asked for them. */
  #typedAhead: (string | null)[] = [];

  /** `onAnswer` gets a line with its `\n`, or null for the end of the input. */
  constructor(private readonly onAnswer: (text: string | null) => void) {
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      this.#takeLines(`${this.#field.value}\n`);
    };
    // Left to itself, the field would join pasted lines into one.
    this.#field.onpaste = (event) => {
      const pasted = event.clipboardData?.getData("text") ?? "";
      if (!pasted.includes("\n")) return;
      event.preventDefault();
      const { value, selectionStart, selectionEnd } = this.#field;
      this.#takeLines(
        value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0),
      );
    };
    this.#field.onkeydown = (event) => {
      if (!event.ctrlKey || event.key !== "d") return;
      event.preventDefault();
      this.#answer([null]);
    };
    onPress("end-input", () => this.#answer([null]));
  }

  open(): void {
    if (this.#form.hidden) this.#returnFocusTo = document.activeElement;
    this.#isAsking = true;
    this.#form.hidden = false;
    this.#field.focus();
    this.#form.scrollIntoView({ block: "nearest" });
    this.#answer();
  }

  /**
   * While the program works on an answer, the field stays: another question usually follows, and a
   * phone would put its keyboard away in between.
   */
  close(shouldHide: boolean): void {
    this.#isAsking = false;
    if (!shouldHide) return;
    const hadFocus = this.#form.contains(document.activeElement);
    this.#form.hidden = true;
    this.#field.value = "";
    this.#typedAhead = [];
    if (hadFocus && this.#returnFocusTo instanceof HTMLElement) {
      this.#returnFocusTo.focus({ preventScroll: true });
    }
  }

  /** What follows the last line end stays in the field. */
  #takeLines(text: string): void {
    const lines = text.split(/\r?\n/);
    this.#field.value = lines.pop() ?? "";
    this.#answer(lines.map((line) => `${line}\n`));
  }

  #answer(more: (string | null)[] = []): void {
    this.#typedAhead = this.#typedAhead.concat(more);
    const next = this.#isAsking ? this.#typedAhead.shift() : undefined;
    if (next !== undefined) this.onAnswer(next);
  }
}
