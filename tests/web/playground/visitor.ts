// Someone who has the playground open, in a browser profile of their own.
import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { launchChromium, serveFolder } from "../chromium.ts";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
/** Only a failing test waits this long. */
const patience = 120_000;

const server = await serveFolder(`${root}/build`);
const browser = await launchChromium();
after(() => browser.close().finally(server.stop));

/** Not at the server's root, since the site has to work under any path. */
export const siteUrl = `${server.url}web/site/`;

/** Made as docs/playground.md describes it, and not by the page's own code. */
export function fragmentOf(json) {
  return `#v1:${deflateSync(JSON.stringify(json)).toString("base64url")}`;
}

export function projectOf(texts) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return { files, active: files[0].name };
}

/** Waits until `read` gives `expected`, or text that matches it. */
export async function eventually(read, expected) {
  for (const deadline = Date.now() + patience; ; await sleep(20)) {
    const actual = await read();
    try {
      if (expected instanceof RegExp) return assert.match(actual, expected);
      return assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Visitor {
  constructor(page) {
    this.page = page;
  }

  /** Loads the page afresh. */
  async arrive(fragment = "") {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(siteUrl + fragment);
    await this.page.locator("main:not([inert])").waitFor();
  }

  async follow(fragment) {
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
  }

  /** Opens these files, by name, through a link. */
  async open(texts) {
    const project = projectOf(texts);
    await this.follow(fragmentOf(project));
    await eventually(() => this.all("[role=tab]"), Object.keys(texts));
    await eventually(() => this.program(), project.files[0].text);
  }

  /** Follows the page's shortcut, which is quicker than a click. */
  async run() {
    await this.page.keyboard.press("Control+Enter");
  }

  async typeAtEnd(text) {
    await this.page.locator(".cm-content").press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  all(selector) {
    return this.page.locator(selector).allTextContents();
  }

  async program() {
    return (await this.all(".cm-line")).join("\n");
  }

  /** Waits until the text of what `selector` finds is, or matches, `expected`. */
  sees(selector, expected) {
    return eventually(async () => (await this.all(selector)).join("|"), expected);
  }
}

/** For the tests of one `describe`. Each also fails on an uncaught error or a foreign request. */
export function newVisitor(preferences = {}) {
  const visitor = new Visitor(undefined);
  const faults = [];
  before(async () => {
    const context = await browser.newContext({ locale: "en-GB", ...preferences });
    context.setDefaultTimeout(patience);
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(server.url)
      )
        faults.push(request.url());
    });
    visitor.page = await context.newPage();
    await visitor.arrive();
  });
  afterEach(() => assert.deepEqual(faults.splice(0), []));
  after(() => visitor.page.context().close());
  return visitor;
}
