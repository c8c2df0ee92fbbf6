import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
} from "@codemirror/view";
import { MarkupContent } from "vscode-languageserver-protocol/browser";
import type { LanguageClient } from "../servers/language-client.js";
import { helpText } from "./help-text.js";
import { toPosition, toSpan } from "./positions.js";

function describeWordAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ docChanged, selection }) => docChanged || selection !== undefined,
  });
  return true;
}

function closeDescription(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export function hover(client: LanguageClient): Extension {
  const tooltip = hoverTooltip(
    async ({ state: { doc } }, offset) => {
      const { contents, range } = (await client.hover(toPosition(doc, offset))) ?? {};
      if (!range || !MarkupContent.is(contents)) return null;
      const { from, to } = toSpan(doc, range);
      return { pos: from, end: to, create: () => ({ dom: helpText(contents) }) };
    },
    { hideOnChange: true },
  );
  return [
    tooltip,
    keymap.of([
      { key: "F1", run: describeWordAtCursor },
      { key: "Escape", run: closeDescription },
    ]),
  ];
}
