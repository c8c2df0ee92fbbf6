// The script of a server's worker in a browser.
import type { ToServer } from "./protocol.js";
import { serve } from "./serve.js";

const receive = serve((message) => self.postMessage(message));
self.onmessage = (event: MessageEvent<ToServer>) => receive(event.data);
