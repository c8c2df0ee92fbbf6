// The extension's own sentences. Those of its menus and settings are in package.nls.json.
import * as vscode from "vscode";

const english = {
  noProgram: "Open a file in one of polyrun's languages first.",
  finished: "The program has finished.",
  failed: "The program ended with an error.",
  stopped: "The program was stopped.",
  relativeNativePath: (path: string) =>
    `The setting polyrun.nativePath is "${path}", but it must be a full path or just a name. The built-in polyrun is used instead.`,
  brokenNativePath: (path: string, reason: string) =>
    `The setting polyrun.nativePath is "${path}", which did not start as polyrun (${reason}). The built-in polyrun is used instead.`,
  workerFailed: (reason: string) => `polyrun has stopped working: ${reason}`,
};

const turkish: typeof english = {
  noProgram: "Önce polyrun'ın dillerinden birinde yazılmış bir dosya açın.",
  finished: "Program bitti.",
  failed: "Program bir hatayla bitti.",
  stopped: "Program durduruldu.",
  relativeNativePath: (path) =>
    `polyrun.nativePath ayarı "${path}"; oysa tam bir yol ya da yalnızca bir ad olmalı. Onun yerine eklentinin içindeki polyrun kullanılıyor.`,
  brokenNativePath: (path, reason) =>
    `polyrun.nativePath ayarı "${path}", ama bu polyrun olarak başlatılamadı (${reason}). Onun yerine eklentinin içindeki polyrun kullanılıyor.`,
  workerFailed: (reason) => `polyrun çalışmayı durdurdu: ${reason}`,
};

/** Undefined leaves the choice to each programming language. */
export function messageLocale(): "en" | "tr" | undefined {
  const chosen = vscode.workspace.getConfiguration("polyrun").get("messages");
  if (chosen === "en" || chosen === "tr") return chosen;
  return vscode.env.language.startsWith("tr") ? "tr" : undefined;
}

export const say = (): typeof english => (messageLocale() === "tr" ? turkish : english);
