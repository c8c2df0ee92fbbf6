// The strip that tells the user one thing, until they dismiss it or open another project.
import { byId } from "../dom.js";
import { explain } from "../messages/index.js";

export function notify(text: string, tone: "plain" | "trouble" = "plain"): void {
  const notice = byId("notice");
  notice.hidden = false;
  notice.dataset.tone = tone;
  byId("notice-text").textContent = text;
}

export function notifyOfError(error: unknown): void {
  notify(explain(error), "trouble");
}

export function dismissNotice(): void {
  byId("notice").hidden = true;
}
