// The mark on the word that a paused program will run next.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

export const setCurrentStep = StateEffect.define<{ from: number; to: number } | null>();

const lineMark = Decoration.line({ class: "current-line" });
const wordMark = Decoration.mark({ class: "current-word" });

export const currentStep = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const span = effects.find((effect) => effect.is(setCurrentStep))?.value;
    if (span === undefined && !docChanged) return marks;
    if (!span) return Decoration.none;
    const word = span.from < span.to ? [wordMark.range(span.from, span.to)] : [];
    return Decoration.set([lineMark.range(newDoc.lineAt(span.from).from), ...word], true);
  },
  // As an outer decoration it stays in one piece, however many tokens it covers.
  provide: (field) => EditorView.outerDecorations.from(field),
});
