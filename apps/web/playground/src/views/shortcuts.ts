// A shortcut presses the button that names it in `aria-keyshortcuts`.

/** As that attribute spells it. A Mac's Command key counts as Control. */
function nameOf(event: KeyboardEvent): string {
  // With Alt, a Mac's `key` is some other character.
  const key = event.altKey ? event.code.replace(/^Key/, "") : event.key;
  return [
    event.ctrlKey || event.metaKey ? "Control+" : "",
    event.altKey ? "Alt+" : "",
    event.shiftKey ? "Shift+" : "",
    key.length === 1 ? key.toUpperCase() : key,
  ].join("");
}

export function setUpShortcuts(): void {
  const controls = [...document.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")];
  const press = (event: KeyboardEvent): void => {
    if (document.querySelector("dialog[open]")) return;
    const control = controls.find(
      (candidate) =>
        candidate.getAttribute("aria-keyshortcuts") === nameOf(event) &&
        !candidate.closest("[hidden]"),
    );
    if (!control) return;
    event.preventDefault();
    event.stopPropagation();
    control.click();
  };
  // In the capturing phase, so as to come before the editor's own keys.
  addEventListener("keydown", press, { capture: true });
}
