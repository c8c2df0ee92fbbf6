// The installed package in a page, without a bundler.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchChromium, serveFolder } from "./chromium.ts";
import { project, write } from "./installed.ts";

write(
  "index.html",
  `<script type="module">
    import { load } from "./node_modules/polyrun/dist/browser.js";
    window.loading = load();
  </script>`,
);
const server = await serveFolder(project);
const browser = await launchChromium();
after(() => browser.close().finally(server.stop));
const page = await browser.newPage();
await page.goto(server.url);

/** Runs the body of an async function in the page, with `polyrun` in scope. */
const inPage = (body) => page.evaluate(`loading.then(async (polyrun) => { ${body} })`);

test("a context runs on the page's thread, and reads a legacy code page", async () => {
  const output = await inPage(`
    const files = { "a.trl": Uint8Array.of(34, 0xfe, 34, 32, 100, 101) };
    return polyrun.createContext({}, { files }).evalFile("a.trl").output;`);
  assert.equal(output, "ş");
});

test("a worker asks for input, though the page has no SharedArrayBuffer", async () => {
  assert.equal(await inPage("return typeof SharedArrayBuffer"), "undefined");
  const output = await inPage(`
    const answers = ["2\\n", "3\\n"];
    const code = '"? " de girdi@sayı "? " de girdi@sayı -> b -> a a * b de';
    const run = polyrun.start([{ name: "a.trl", code }], { onInput: () => answers.shift() });
    return (await run.result).output;`);
  assert.equal(output, "? ? 6");
});

test("a worker's small stack holds the deepest nesting and the deepest calls", async () => {
  const statuses = await inPage(`
    const programs = [
      "doğru ise ".repeat(10000) + "son ".repeat(10000),
      "(".repeat(10000) + "1" + ")".repeat(10000) + " at",
      "işlev f f 1 at son f",
    ];
    const runs = programs.map((code) => polyrun.start([{ name: "a.trl", code }]).result);
    return (await Promise.all(runs)).map((result) => result.status);`);
  assert.deepEqual(statuses, ["success", "success", "limitExceeded"]);
});
