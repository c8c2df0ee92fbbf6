// The link in the address bar. It is there only for as long as it describes what the page shows.
import { say } from "./messages/index.js";
import { fromFragment, toFragment } from "./project/link.js";
import { linkId, type Workbench } from "./project/workbench.js";
import { hasTabFlag, setTabFlag } from "./storage.js";
import { showLink } from "./views/dialogs.js";
import { notify } from "./views/notice.js";

const linkForgotten = "link-forgotten";

function setFragment(fragment: string): void {
  setTabFlag(linkForgotten, fragment === "");
  history.replaceState(null, "", location.pathname + location.search + fragment);
}

/** Otherwise a reload would bring back the linked program, in place of the work done since. */
export function forgetLink(): void {
  if (location.hash) setFragment("");
}

/**
 * The link that the page was loaded to show, if any. The browser learns of a new address a moment
 * after the page sets it, so a reload just after an edit can still carry the forgotten link.
 */
export function linkOnArrival(): string {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (navigation?.type === "reload" && hasTabFlag(linkForgotten)) forgetLink();
  return location.hash;
}

export async function share(workbench: Workbench): Promise<void> {
  const { project } = workbench;
  const fragment = await toFragment(project);
  // An edit made in the meantime belongs in the link.
  if (workbench.project !== project) return share(workbench);
  setFragment(fragment);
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
