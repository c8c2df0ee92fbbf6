import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import {
  CompletionItemKind,
  MarkupContent,
  type CompletionItem,
} from "vscode-languageserver-protocol/browser";
import type { LanguageClient } from "../servers/language-client.js";
import { helpText } from "./help-text.js";
import { isInProse } from "./highlighting.js";
import { toPosition } from "./positions.js";

const wordBeforeCursor = /[\p{L}_][\p{L}\p{N}_-]*$/u;

function toCompletion({ label, kind, documentation }: CompletionItem): Completion {
  return {
    label,
    type: kind === CompletionItemKind.Keyword ? "keyword" : "name",
    info: MarkupContent.is(documentation) ? () => helpText(documentation) : undefined,
  };
}

async function complete(
  client: LanguageClient,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit, view } = context;
  const word = context.matchBefore(wordBeforeCursor);
  if (!explicit && (!word || (view && isInProse(view, pos)))) return null;
  context.addEventListener("abort", () => undefined, { onDocChange: true });
  const items = (await client.completions(toPosition(state.doc, pos))) ?? [];
  // After a whole word, Enter must start a new line rather than pick a longer word.
  if (!explicit && items.some(({ label }) => label === word?.text)) return null;
  return { from: word?.from ?? pos, options: items.map(toCompletion) };
}

export function completion(client: LanguageClient): Extension {
  return [
    autocompletion({
      override: [(context) => complete(client, context)],
      filterStrict: true,
      icons: false,
      optionClass: ({ type }) => `completion-${type}`,
    }),
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}
