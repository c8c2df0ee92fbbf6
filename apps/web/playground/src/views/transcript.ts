// What a program has printed, been given and been told, in order.
//
// Laying out text is slow: one long run of emoji can freeze the page. So the transcript draws only
// now and then, keeps only its end, and cuts output into blocks that are laid out separately.
import type { Diagnostic } from "polyrun";
import { button, byId, element } from "../dom.js";
import { say } from "../messages/index.js";

type Kind = "output" | "input" | "diagnostic" | "warning";

interface Entry {
  kind: Kind;
  text: string;
  /** How many bytes of output there were by the end of it. */
  printed: number;
  /** Output that is full, and takes no more. */
  isBlock?: boolean;
  link?: HTMLElement;
  node?: HTMLElement;
}

const mostCharacters = 200_000;
const mostLines = 5_000;
const charactersPerBlock = 2_000;
/** Beyond so many entries, the style sheet has only the blocks in view laid out. */
const mostLaidOut = 8;
const millisecondsBetweenDrawings = 100;

const encoder = new TextEncoder();

/** After the last line that fits in a block, or failing that, after the last whole character. */
function blockEnd(text: string): number {
  const fitting = text.slice(0, charactersPerBlock).replace(/[\ud800-\udbff]$/, "");
  return fitting.lastIndexOf("\n") + 1 || fitting.length;
}

/** The end of `text` that fits in `room`, which it uses up. */
function takeEnd(text: string, room: { characters: number; lines: number }): string {
  let start = text.length;
  for (; start > 0 && room.characters > 0; --start, --room.characters) {
    if (text[start - 1] === "\n" && --room.lines < 0) break;
  }
  return text.slice(start);
}

/** As much of an entry as there was when the output was `printed` bytes long. */
function textUpTo(entry: Entry, printed: number): string {
  if (entry.printed <= printed) return entry.text;
  if (entry.kind !== "output") return "";
  return new TextDecoder().decode(encoder.encode(entry.text).subarray(0, printed - entry.printed));
}

/** Appends where it can, so that a selection survives and a screen reader reads only the news. */
function setText(node: HTMLElement, text: string): void {
  const shown = node.firstChild as Text;
  if (text.startsWith(shown.data)) shown.appendData(text.slice(shown.length));
  else shown.data = text;
  node.hidden = text === "";
}

export class Transcript {
  readonly #log = byId("output");
  readonly #lines = byId("transcript");
  readonly #droppedNote = byId("dropped");
  #entries: Entry[] = [];
  #printed = 0;
  /** After a step back, how many bytes of the output to show. */
  #shown = Infinity;
  #timer: number | undefined;

  constructor(private readonly goTo: (file: string, line: number) => void) {}

  add(kind: Kind, text: string, link?: HTMLElement): void {
    if (kind === "output") this.#addOutput(text);
    else this.#entries.push({ kind, text, link, printed: this.#printed });
    this.#shown = Infinity;
    this.#timer ??= window.setTimeout(() => this.flush(), millisecondsBetweenDrawings);
  }

  addDiagnostic({ severity, rich, file, line }: Diagnostic): void {
    const name = file?.replace(/.*\//, "");
    const link =
      name && line
        ? button("link", say().showPlace(name, line), () => this.goTo(name, line))
        : null;
    this.add(severity === "error" ? "diagnostic" : "warning", rich, link ?? undefined);
  }

  /** Hides what came after the first `printed` bytes of output, or shows it again. */
  rewind(printed: number): void {
    this.#shown = printed;
  }

  clear(): void {
    this.#entries = [];
    this.#printed = 0;
    this.#lines.replaceChildren();
    this.#droppedNote.textContent = "";
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const log = this.#log;
    const isFollowing = log.scrollTop + log.clientHeight >= log.scrollHeight - 24;
    this.#dropOldest();
    this.#lines.classList.toggle("long", this.#entries.length > mostLaidOut);
    for (const entry of this.#entries) {
      entry.node ??= this.#lines.appendChild(element("span", entry.kind, "", entry.link ?? ""));
      entry.node.classList.toggle("block", entry.isBlock === true);
      setText(entry.node, textUpTo(entry, this.#shown));
    }
    if (isFollowing) log.scrollTop = log.scrollHeight;
  }

  #addOutput(text: string): void {
    const last = this.#entries.at(-1);
    let entry = last?.kind === "output" ? last : this.#newOutputEntry();
    let rest = entry.text + text;
    this.#printed -= encoder.encode(entry.text).length;
    for (;;) {
      entry.isBlock = rest.length > charactersPerBlock;
      entry.text = entry.isBlock ? rest.slice(0, blockEnd(rest)) : rest;
      entry.printed = this.#printed += encoder.encode(entry.text).length;
      if (!entry.isBlock) return;
      rest = rest.slice(entry.text.length);
      entry = this.#newOutputEntry();
    }
  }

  #newOutputEntry(): Entry {
    const entry: Entry = { kind: "output", text: "", printed: this.#printed };
    this.#entries.push(entry);
    return entry;
  }

  #dropOldest(): void {
    const room = { characters: mostCharacters, lines: mostLines };
    for (const [index, entry] of [...this.#entries.entries()].reverse()) {
      const kept = takeEnd(entry.text, room);
      if (kept.length === entry.text.length) continue;
      entry.text = kept;
      for (const { node } of this.#entries.splice(0, index)) node?.remove();
      this.#droppedNote.textContent = say().outputDropped;
      return;
    }
  }
}
