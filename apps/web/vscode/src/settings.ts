import type { Options } from "polyrun";
import * as vscode from "vscode";
import { messageLocale } from "./messages.js";

export function runtimeOptions(): Options {
  const compat = vscode.workspace.getConfiguration("polyrun").get("compat") === true;
  return { compat, messages: messageLocale() };
}

/** Empty if there is none. Only the user's own settings count, and never a workspace's. */
export function nativePath(): string {
  const path = vscode.workspace.getConfiguration("polyrun").inspect("nativePath")?.globalValue;
  return typeof path === "string" ? path.trim() : "";
}
