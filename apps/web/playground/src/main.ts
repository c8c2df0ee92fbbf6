import { load } from "polyrun";
import { onPress } from "./dom.js";
import { say } from "./messages/index.js";
import { Playground } from "./playground.js";
import { setUpAppearance } from "./views/appearance.js";
import { dismissNotice, notify } from "./views/notice.js";

async function main(): Promise<void> {
  let playground: Playground | undefined = undefined;
  setUpAppearance(() => playground?.changeLocale());
  onPress("dismiss", dismissNotice);

  const polyrun = await load({
    module: "polyrun.wasm",
    createWorker: () => new Worker("run-worker.js"),
  });
  playground = new Playground(polyrun);
  await playground.start();
  for (const part of document.querySelectorAll("[inert]")) part.removeAttribute("inert");
}

main().catch((error) => notify(say().cannotStart(String(error)), "trouble"));
