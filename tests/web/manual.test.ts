// What a reader of docs/web.md would type, against the installed package.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { project, root, write } from "./installed.ts";

const page = readFileSync(join(root, "docs/web.md"), "utf8");
const examples = [...page.matchAll(/```js\n(.*?)```\n\n```text\n(.*?)```/gs)];

test("each example prints what the page says", () => {
  assert.equal(examples.length, page.match(/```js\n/g).length);
  for (const [, code, printed] of examples) {
    assert.equal(execFileSync("node", [write("example.js", code)], { encoding: "utf8" }), printed);
  }
});

test("the package's types take right calls and refuse wrong ones", () => {
  write(
    "typed.ts",
    `import { load, type Result } from "polyrun";
    const context = (await load()).createContext({ maxMemory: "1M" }, { files: { a: "" } });
    export const result: Result = context.call("f", 1, ["a"], { b: null });
    // @ts-expect-error: a language must be named.
    context.eval("1 de");`,
  );
  const flags = "--noEmit --strict --skipDefaultLibCheck --module preserve --target es2022";
  const tsc = join(root, "apps/web/node_modules/.bin/tsc");
  const run = spawnSync(tsc, [...flags.split(" "), "typed.ts"], { cwd: project, encoding: "utf8" });
  assert.deepEqual([run.stdout, run.status], ["", 0]);
});
