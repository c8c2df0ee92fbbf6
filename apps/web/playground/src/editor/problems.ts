// Errors as you type, and their quick fixes.
import { isolateHistory } from "@codemirror/commands";
import { linter, type Diagnostic } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { DiagnosticSeverity } from "vscode-languageserver-protocol/browser";
import type { LanguageClient, Problem } from "../servers/language-client.js";
import { toChanges, toSpan } from "./positions.js";

const millisecondsAfterTyping = 300;

/**
 * Applies the fix nearest to `offset`, of those with this title if one is given. It asks the server
 * again, because the fixes on show may have been made for an earlier text.
 */
async function applyFix(
  client: LanguageClient,
  view: EditorView,
  offset: number,
  title?: string,
): Promise<void> {
  view.focus();
  const { doc } = view.state;
  const candidates = ((await client.problems()) ?? []).flatMap(({ diagnostic, fixes }) => {
    const { from, to } = toSpan(doc, diagnostic.range);
    const distance = Math.max(from - offset, offset - to, 0);
    return fixes.map((fix) => ({ ...fix, distance }));
  });
  const [nearest] = candidates
    .filter((fix) => title === undefined || fix.title === title)
    .sort((one, other) => one.distance - other.distance);
  if (!nearest || view.state.doc !== doc) return;
  // Undo must take back the fix alone, however soon it follows the typing.
  view.dispatch({ changes: toChanges(doc, nearest.edits), annotations: isolateHistory.of("full") });
}

function toDiagnostic(client: LanguageClient, doc: Text, problem: Problem): Diagnostic {
  const { range, severity, message } = problem.diagnostic;
  return {
    ...toSpan(doc, range),
    severity: severity === DiagnosticSeverity.Error ? "error" : "warning",
    message: typeof message === "string" ? message : message.value,
    actions: problem.fixes.map(({ title }) => ({
      name: title,
      apply: (view, from) => void applyFix(client, view, from, title),
    })),
  };
}

export function problems(client: LanguageClient): Extension {
  async function check({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
    return ((await client.problems()) ?? []).map((problem) => toDiagnostic(client, doc, problem));
  }
  function fixAtCursor(view: EditorView): boolean {
    void applyFix(client, view, view.state.selection.main.head);
    return true;
  }
  return [
    linter(check, { delay: millisecondsAfterTyping }),
    keymap.of([{ key: "Mod-.", run: fixAtCursor }]),
  ];
}
