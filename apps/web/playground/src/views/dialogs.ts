// The page's questions. A <dialog> traps and restores the focus by itself.
import type { Language } from "polyrun";
import { button, byId, onPress } from "../dom.js";
import { say } from "../messages/index.js";
import { isFileName } from "../project/project.js";

/** Resolves when the dialog closes, to whether the user agreed. */
function ask(id: string): Promise<boolean> {
  const dialog = byId<HTMLDialogElement>(id);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "ok")));
}

export interface NameQuestion {
  title: string;
  suggestion: string;
  languages: readonly Language[];
  isTaken: (name: string) => boolean;
}

/** Undefined if the user cancels. */
export async function askForFileName(question: NameQuestion): Promise<string | undefined> {
  const field = byId<HTMLInputElement>("file-name");
  const name = (): string => field.value.trim().normalize();
  const stem = (): string => field.value.replace(/\.[^.]*$/, "");
  const validate = (): void => {
    const clash = question.isTaken(name()) ? say().nameTaken(name()) : "";
    field.setCustomValidity(isFileName(name()) ? clash : say().badName);
  };
  const suggest = (text: string): void => {
    field.value = text;
    validate();
    field.focus();
    field.setSelectionRange(0, stem().length);
  };

  field.oninput = validate;
  // Cancel does not submit the form, so that Enter in the field means OK.
  onPress("cancel-name", () => byId<HTMLDialogElement>("name-dialog").close());
  byId("name-title").textContent = question.title;
  byId("extensions").replaceChildren(
    ...question.languages.map(({ title, extensions: [extension = ""] }) =>
      button("", title, () => suggest(stem() + extension)),
    ),
  );
  const answer = ask("name-dialog");
  suggest(question.suggestion);
  return (await answer) ? name() : undefined;
}

export function confirmDeletion(name: string): Promise<boolean> {
  byId("delete-question").textContent = say().confirmDelete(name);
  return ask("delete-dialog");
}

export async function showLink(link: string): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  const copied = byId("link-copied");
  field.value = link;
  copied.textContent = "";
  void ask("link-dialog");
  field.select();
  try {
    await navigator.clipboard.writeText(link);
    copied.textContent = say().linkCopied;
  } catch {
    // Over plain HTTP there is no clipboard. The link is selected, ready to be copied.
  }
}

export function showShortcuts(): void {
  void ask("help-dialog");
}
