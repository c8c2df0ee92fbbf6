import type { MarkupContent } from "vscode-languageserver-protocol";
import { element } from "../dom.js";

/** The server's Markdown is either one fenced line of the program, or prose with `code` in it. */
export function helpText({ value }: MarkupContent): HTMLElement {
  const fenced = /^```\n(.*)\n```$/s.exec(value)?.[1];
  const pieces = fenced === undefined ? value.split("`") : ["", fenced];
  const nodes = pieces.map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
  return element("div", "help-text", ...nodes);
}
