// What an operating system's terminal driver does for a program: it shows what is typed, lets it be
// corrected, and hands it over a line at a time.

export interface LineListener {
  echo(text: string): void;
  /** A line with its `\n`, or null for the end of input. */
  submit(input: string | null): void;
  interrupt(): void;
}

/** An escape sequence such as an arrow key, a line break, or one character. */
// eslint-disable-next-line no-control-regex
const keyPattern = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O.|.)?|\r\n?|./gsu;

const wideCharacter = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/u;

export class LineEditor {
  #line = "";

  constructor(private readonly listener: LineListener) {}

  type(keys: string): void {
    for (const [key] of keys.matchAll(keyPattern)) this.#press(key);
  }

  #press(key: string): void {
    switch (key) {
      case "\r":
      case "\r\n":
      case "\n":
        this.listener.echo("\n");
        return this.#submit("\n");
      case "\x7f": // Backspace
      case "\b":
        return this.#erase(/\P{M}?\p{M}*$/u);
      case "\x17": // Ctrl-W
        return this.#erase(/\S*\s*$/);
      case "\x15": // Ctrl-U
        return this.#erase(/.*/s);
      case "\x03": // Ctrl-C
        return this.listener.interrupt();
      case "\x04": // Ctrl-D
        return this.#line === "" ? this.listener.submit(null) : this.#submit("");
    }
    if (key < " " && key !== "\t") return;
    this.#line += key;
    // A tab is shown one column wide, so that erasing it needs no cursor position.
    this.listener.echo(key === "\t" ? " " : key);
  }

  #submit(ending: string): void {
    const input = this.#line + ending;
    this.#line = "";
    this.listener.submit(input);
  }

  #erase(tail: RegExp): void {
    const start = this.#line.search(tail);
    let columns = 0;
    for (const character of this.#line.slice(start).replace(/\p{M}/gu, "")) {
      columns += wideCharacter.test(character) ? 2 : 1;
    }
    this.#line = this.#line.slice(0, start);
    this.listener.echo("\b \b".repeat(columns));
  }
}
