// The problems under the editor, where a keyboard or a finger can reach their fixes.
import { forEachDiagnostic, type Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { button, byId, element } from "../dom.js";
import { say } from "../messages/index.js";

const mostListed = 20;

function itemOf(view: EditorView, problem: Diagnostic): HTMLElement {
  const { from, to, severity, message, actions = [] } = problem;
  const place = button("link", say().line(view.state.doc.lineAt(from).number), () => {
    const anchor = Math.min(from, view.state.doc.length);
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  });
  const fixes = actions.map((fix) => button("fix", fix.name, () => fix.apply(view, from, to)));
  return element("li", severity, place, element("span", "message", message), ...fixes);
}

export function showProblems(view: EditorView): void {
  const problems: Diagnostic[] = [];
  forEachDiagnostic(view.state, (problem, from, to) => problems.push({ ...problem, from, to }));
  const items = problems.slice(0, mostListed).map((problem) => itemOf(view, problem));
  byId("problems").replaceChildren(...items);
  const summary = byId("problem-count");
  summary.textContent = problems.length ? say().problemCount(problems.length) : say().noProblems;
  summary.classList.toggle("has-problems", problems.length > 0);
}
