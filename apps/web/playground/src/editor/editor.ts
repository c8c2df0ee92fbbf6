// One CodeMirror view for all the tabs. Each file has its own state, and so its own undo history.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnosticsEffect } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import type { Position, Range } from "vscode-languageserver-protocol";
import { byId } from "../dom.js";
import { Refusal, say } from "../messages/index.js";
import type { ProjectFile } from "../project/project.js";
import type { LanguageClient } from "../servers/language-client.js";
import { showProblems } from "../views/problem-list.js";
import { completion } from "./completion.js";
import { currentStep, setCurrentStep } from "./current-step.js";
import { highlighting } from "./highlighting.js";
import { hover } from "./hover.js";
import { toChanges, toOffset, toPosition, toSpan } from "./positions.js";
import { problems } from "./problems.js";

const wording = new Compartment();

function currentWording(): Extension {
  return [
    EditorState.phrases.of(say().editorPhrases),
    EditorView.contentAttributes.of({ "aria-label": say().page.editor }),
  ];
}

export class Editor {
  readonly #view = new EditorView({ parent: byId("editor") });
  readonly #extensions: Extension;
  readonly #states = new Map<string, EditorState>();
  #name: string | undefined;

  constructor(
    private readonly client: LanguageClient,
    private readonly onEdit: (text: string) => void,
  ) {
    this.#extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      EditorView.lineWrapping,
      highlighting(client),
      problems(client),
      completion(client),
      hover(client),
      currentStep,
      // Tab is not bound to indenting, so that it leaves the editor.
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      wording.of([]),
      EditorView.updateListener.of((update) => this.#notice(update)),
    ];
  }

  /** Does nothing if that is what it shows already. */
  show({ name, text }: ProjectFile): void {
    if (name === this.#name && text === this.#view.state.doc.toString()) return;
    if (this.#name !== undefined) {
      this.markStep(null);
      this.#states.set(this.#name, this.#view.state);
    }
    this.#name = name;
    const kept = this.#states.get(name);
    const isCurrent = kept?.doc.toString() === text;
    this.#load(isCurrent ? kept : EditorState.create({ doc: text, extensions: this.#extensions }));
  }

  /** For when another project is opened, whose files may have the same names. */
  forgetFiles(): void {
    this.#states.clear();
    this.#name = undefined;
  }

  /** Takes on the page's language, and puts all its questions to the server again. */
  redraw(): void {
    this.#load(this.#view.state);
  }

  markStep(range: Range | null): void {
    const span = range && toSpan(this.#view.state.doc, range);
    const scrolling = span ? [EditorView.scrollIntoView(span.from, { yMargin: 40 })] : [];
    this.#view.dispatch({ effects: [setCurrentStep.of(span), ...scrolling] });
  }

  goTo(position: Position): void {
    const anchor = toOffset(this.#view.state.doc, position);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.focus();
  }

  type(text: string): void {
    this.#view.dispatch(this.#view.state.replaceSelection(text), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
  }

  focus(): void {
    this.#view.focus();
  }

  async format(): Promise<void> {
    const { doc, selection } = this.#view.state;
    const edits = await this.client.formatting();
    if (this.#view.state.doc !== doc) return;
    if (!edits) throw new Refusal(say().cannotFormat);
    // The edit replaces the whole text, which would send the cursor to one end of it.
    const changes = this.#view.state.changes(toChanges(doc, edits));
    const { line } = toPosition(doc, selection.main.head);
    const anchor = toOffset(changes.apply(doc), { line, character: Infinity });
    if (changes.empty) return;
    this.#view.dispatch({ changes, selection: { anchor }, annotations: isolateHistory.of("full") });
  }

  #load(state: EditorState): void {
    this.#view.setState(state.update({ effects: wording.reconfigure(currentWording()) }).state);
    this.#view.dispatch({ scrollIntoView: true });
    showProblems(this.#view);
  }

  #notice({ docChanged, state, transactions }: ViewUpdate): void {
    if (docChanged) this.onEdit(state.doc.toString());
    const effects = transactions.flatMap((transaction) => transaction.effects);
    if (effects.some((effect) => effect.is(setDiagnosticsEffect))) this.#listProblems();
  }

  /** The list takes its room from the editor, and must not cover the line that is being typed. */
  #listProblems(): void {
    const view = this.#view;
    const heightBefore = view.dom.clientHeight;
    showProblems(view);
    if (view.hasFocus && view.dom.clientHeight < heightBefore)
      view.dispatch({ scrollIntoView: true });
  }
}
