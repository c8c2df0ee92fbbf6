// VS Code's debugger names a file on disk by its path, and any other by its URI.
import * as vscode from "vscode";

export function debugPathOf(uri: vscode.Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

/** A scheme has two letters or more, which tells it from a drive. */
export const isUri = (path: string): boolean => /^[a-z][\w+.-]+:/i.test(path);

export function uriOfDebugPath(path: string): vscode.Uri {
  return isUri(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path);
}
