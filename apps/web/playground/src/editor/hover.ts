import type { Extension, Text } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from "@codemirror/view";
import { MarkupContent } from "vscode-languageserver-protocol/browser";
import type { LanguageClient } from "../servers/language-client.js";
import { helpText } from "./help-text.js";
import { toPosition, toSpan } from "./positions.js";

async function describe(
  client: LanguageClient,
  doc: Text,
  offset: number,
): Promise<Tooltip | null> {
  const { contents, range } = (await client.hover(toPosition(doc, offset))) ?? {};
  if (!range || !MarkupContent.is(contents)) return null;
  const { from, to } = toSpan(doc, range);
  return { pos: from, end: to, create: () => ({ dom: helpText(contents) }) };
}

function closeDescription(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export function hover(client: LanguageClient): Extension {
  let readyAnswer: Tooltip | null = null;
  const tooltip = hoverTooltip(
    ({ state }, offset) => readyAnswer ?? describe(client, state.doc, offset),
    { hideOnChange: true },
  );

  // CodeMirror drops an awaited tooltip at any update of the view, such as the arrival of colours,
  // and asks again only for the pointer. So the key gets its answer first, and then opens it.
  async function describeWordAtCursor(view: EditorView): Promise<void> {
    const { doc } = view.state;
    const { head } = view.state.selection.main;
    const answer = await describe(client, doc, head);
    if (!answer || view.state.doc !== doc || view.state.selection.main.head !== head) return;
    readyAnswer = answer;
    activateHover(view, head, 1, {
      tooltip,
      until: ({ docChanged, selection }) => docChanged || selection !== undefined,
    });
    readyAnswer = null;
  }

  return [
    tooltip,
    keymap.of([
      {
        key: "F1",
        run: (view) => {
          void describeWordAtCursor(view);
          return true;
        },
      },
      { key: "Escape", run: closeDescription },
    ]),
  ];
}
