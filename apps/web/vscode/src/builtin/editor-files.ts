import type { FileKind } from "polyrun";
import * as vscode from "vscode";
import type { Answers, Question } from "./fetched-files.js";

const { FileType, Uri } = vscode;

/**
 * The editor's files, under the plain paths that the module understands. Those of the same scheme
 * and authority as `home` keep their own paths. Any other is under `/@SCHEME@AUTHORITY`.
 */
export class EditorFiles {
  constructor(private readonly home: vscode.Uri) {}

  pathOf(uri: vscode.Uri): string {
    const isAtHome = uri.scheme === this.home.scheme && uri.authority === this.home.authority;
    // A Windows drive's letter comes in either case.
    const path = uri.path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
    return isAtHome ? path : `/@${uri.scheme}@${uri.authority}${path}`;
  }

  uriOf(path: string): vscode.Uri {
    const [, scheme, authority, rest] = /^\/@([\w+.-]+)@([^/]*)(.*)/s.exec(path) ?? [];
    if (scheme) return Uri.from({ scheme, authority, path: rest });
    // An untitled document has a name, and no path.
    return this.home.with({ path: this.home.path.includes("/") ? path : path.replace("/", "") });
  }

  /** An open document counts as it stands in its editor, saved or not. */
  async answer(question: Question, path: string): Promise<Answers[Question]> {
    const uri = this.uriOf(path);
    const document = vscode.workspace.textDocuments.find((open) => {
      return (open.isDirty || open.isUntitled) && open.uri.toString() === uri.toString();
    });
    try {
      if (question === "kind") return document ? "file" : await kindOf(uri);
      if (question === "list") return await namesIn(uri);
      if (document) return new TextEncoder().encode(document.getText());
      return (await kindOf(uri)) === "file" ? await vscode.workspace.fs.readFile(uri) : null;
    } catch {
      return question === "kind" ? "missing" : null;
    }
  }
}

async function kindOf(uri: vscode.Uri): Promise<FileKind> {
  const { type } = await vscode.workspace.fs.stat(uri);
  return type & FileType.File ? "file" : type & FileType.Directory ? "folder" : "stream";
}

/** Without links to folders: the module cannot see that they are links, and they can form loops. */
async function namesIn(folder: vscode.Uri): Promise<string[]> {
  const entries = await vscode.workspace.fs.readDirectory(folder);
  const linkToFolder: number = FileType.SymbolicLink | FileType.Directory;
  return entries.filter(([, type]) => Number(type) !== linkToFolder).map(([name]) => name);
}
