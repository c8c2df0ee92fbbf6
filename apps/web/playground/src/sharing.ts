// The link in the address bar. It is there only for as long as it describes what the page shows.
import { say } from "./messages/index.js";
import { fromFragment, toFragment } from "./project/link.js";
import { linkId, type Workbench } from "./project/workbench.js";
import { showLink } from "./views/dialogs.js";
import { notify } from "./views/notice.js";

function setFragment(fragment: string): void {
  history.replaceState(null, "", location.pathname + location.search + fragment);
}

/** Otherwise a reload would bring back the linked program, in place of the work done since. */
export function forgetLink(): void {
  if (location.hash) setFragment("");
}

export async function share(workbench: Workbench): Promise<void> {
  setFragment(await toFragment(workbench.project));
  await showLink(location.href);
}

/** Shows the program, and does not run it. A bad link leaves the open project as it is. */
export async function openLink(fragment: string, workbench: Workbench): Promise<void> {
  if (!fragment) return;
  forgetLink();
  workbench.openLinked(await fromFragment(fragment));
  setFragment(fragment);
  if (workbench.id === linkId) notify(say().linkOpened);
}
