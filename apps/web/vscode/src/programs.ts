import * as vscode from "vscode";
import { say } from "./messages.js";

interface Manifest {
  contributes: { languages: { id: string }[] };
}

/** Tells which of the editor's documents are ours. */
export class Programs {
  readonly languageIds: readonly string[];

  constructor(extension: vscode.Extension<unknown>) {
    this.languageIds = (extension.packageJSON as Manifest).contributes.languages.map(
      ({ id }) => id,
    );
  }

  includes(document: vscode.TextDocument): boolean {
    return this.languageIds.includes(document.languageId);
  }

  /** The program at `uri`, or else in the active editor. If there is none, tells the user. */
  async find(uri?: vscode.Uri): Promise<vscode.TextDocument | undefined> {
    const document = uri
      ? await vscode.workspace.openTextDocument(uri)
      : vscode.window.activeTextEditor?.document;
    if (document && this.includes(document)) return document;
    void vscode.window.showErrorMessage(say().noProgram);
    return undefined;
  }
}
