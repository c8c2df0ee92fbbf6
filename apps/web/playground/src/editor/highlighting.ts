// Colours come from the language server's tokens. Until its answer arrives, the old ones move
// along with the text.
import { StateEffect, StateField, type Extension, type Text } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";
import type { LanguageClient, Token } from "../servers/language-client.js";
import { toOffset } from "./positions.js";

const setTokens = StateEffect.define<DecorationSet>();

const tokenMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setTokens))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function marksOf(doc: Text, tokens: Token[]): DecorationSet {
  const marks = tokens.map((token) => {
    const from = toOffset(doc, token);
    const mark = Decoration.mark({ class: `token-${token.type}`, type: token.type });
    return mark.range(from, Math.min(from + token.length, doc.length));
  });
  return Decoration.set(marks, true);
}

/** Whether the character before `offset` is in a comment or a string. */
export function isInProse(view: EditorView, offset: number): boolean {
  let found = false;
  view.state.field(tokenMarks).between(offset, offset, (from, _to, mark) => {
    const { type } = mark.spec as Pick<Token, "type">;
    found ||= from < offset && (type === "comment" || type === "string");
  });
  return found;
}

export function highlighting(client: LanguageClient): Extension {
  const requester = ViewPlugin.define((view) => {
    let isAsking = false;
    let isDestroyed = false;

    // One question at a time, so that fast typing builds up no queue.
    async function refresh(): Promise<void> {
      if (isAsking) return;
      isAsking = true;
      const { doc } = view.state;
      const tokens = await client.tokens().finally(() => (isAsking = false));
      if (isDestroyed) return;
      if (view.state.doc !== doc) return refresh();
      if (tokens) view.dispatch({ effects: setTokens.of(marksOf(doc, tokens)) });
    }

    void refresh();
    return {
      update: ({ docChanged }) => void (docChanged && refresh()),
      destroy: () => (isDestroyed = true),
    };
  });
  return [tokenMarks, requester];
}
