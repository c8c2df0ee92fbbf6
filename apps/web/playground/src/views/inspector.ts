// Draws a paused program's stack, variables and calls.
import { byId, element } from "../dom.js";
import { explain, say } from "../messages/index.js";
import type { Scope, Snapshot, Variable, Variables } from "../running/snapshot.js";

function section(title: string, ...contents: Node[]): HTMLElement {
  return element("section", "scope", element("h3", "", title), ...contents);
}

function note(text: string): HTMLLIElement {
  return element("li", "note", text);
}

function notesOn({ shown, omitted }: Variables): HTMLElement[] {
  if (shown.length === 0) return [note(say().empty)];
  return omitted > 0 ? [note(say().more(omitted))] : [];
}

function calls({ frames, omittedFrames }: Snapshot): HTMLElement {
  const rows = frames.map(({ name, line }) =>
    element("li", "row", element("span", "name", name), element("span", "type", say().line(line))),
  );
  if (omittedFrames > 0) rows.push(note(say().more(omittedFrames)));
  return section(say().calls, element("ol", "calls", ...rows));
}

/** A scope's name, then the names that lead to a value in it. */
type Path = readonly string[];

function keyOf(path: Path): string {
  return JSON.stringify(path);
}

export class Inspector {
  readonly #piles = byId("piles");
  readonly #variables = byId("variables");
  readonly #openPaths = new Set<string>();
  /** By path, at this step and at the one before. */
  #values = new Map<string, string>();
  #earlierValues = new Map<string, string>();

  show(snapshot: Snapshot): void {
    this.#earlierValues = this.#values;
    this.#values = new Map();
    const piles = snapshot.scopes.filter((scope) => scope.isPile);
    const others = snapshot.scopes.filter((scope) => !scope.isPile);
    this.#piles.replaceChildren(...piles.map((scope) => this.#pile(scope)));
    this.#variables.replaceChildren(
      ...others.map((scope) => section(scope.name, this.#list(scope, [scope.name]))),
      ...(snapshot.frames.length > 1 ? [calls(snapshot)] : []),
    );
  }

  clear(): void {
    this.#piles.replaceChildren();
    this.#variables.replaceChildren();
    this.#openPaths.clear();
    this.#values.clear();
  }

  #pile(scope: Scope): HTMLElement {
    const cells = scope.shown.map(({ name, value, type = "" }) => {
      const cell = element("li", "cell", this.#value(value, [scope.name, name]));
      cell.title = type;
      return cell;
    });
    cells[0]?.setAttribute("data-mark", say().top);
    return section(scope.name, element("ol", "pile", ...cells, ...notesOn(scope)));
  }

  #list(variables: Variables, path: Path): HTMLElement {
    const items = variables.shown.map((variable) =>
      element("li", "", this.#variable(variable, [...path, variable.name])),
    );
    return element("ul", "variables", ...items, ...notesOn(variables));
  }

  #variable({ name, value, type = "", readParts }: Variable, path: Path): HTMLElement {
    const columns = [
      element("span", "name", name),
      this.#value(value, path),
      element("span", "type", type),
    ];
    if (!readParts) return element("div", "row", ...columns);

    const contents = element("div", "parts");
    const details = element("details", "", element("summary", "row", ...columns), contents);
    const key = keyOf(path);
    details.ontoggle = () => {
      if (!details.open) return void this.#openPaths.delete(key);
      this.#openPaths.add(key);
      readParts().then(
        (parts) => contents.replaceChildren(this.#list(parts, path)),
        (error) => contents.replaceChildren(explain(error)),
      );
    };
    details.open = this.#openPaths.has(key);
    return details;
  }

  #value(value: string, path: Path): HTMLElement {
    const key = keyOf(path);
    this.#values.set(key, value);
    // A part that was not drawn before is not new: its list was only closed.
    const earlier = this.#earlierValues.get(key) ?? (path.length > 2 ? value : undefined);
    return element("span", earlier === value ? "value" : "value changed", value);
  }
}
