import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import { api, command, nativeCommand, polyrun, root } from "./installed.ts";

const extensions = polyrun.languages.flatMap((language) => language.extensions);

function casesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .map((path) => parse(join(folder, path)))
    .filter(({ dir, name, ext }) => extensions.includes(ext) && existsSync(`${dir}/${name}.out`));
}

// Starting Node for each case would take minutes, so the command's code runs in this process.
for (const suite of readdirSync(join(root, "tests/conformance"), { withFileTypes: true })) {
  if (!suite.isDirectory()) continue;
  test(`the conformance cases of ${suite.name}`, () => {
    const cases = casesIn(join(root, "tests/conformance", suite.name));
    assert.notEqual(cases.length, 0);
    for (const { dir, name, base } of cases) {
      process.chdir(dir);
      const part = (suffix) =>
        existsSync(name + suffix) ? readFileSync(name + suffix) : undefined;
      const words = part(".args")?.toString().split("\n").filter(Boolean) ?? [];
      const run = polyrun.command([...words, base], { files: api.diskFiles, input: part(".in") });
      const expected = {
        stdout: part(".out").toString(),
        stderr: part(".err")?.toString() ?? run.stderr,
        exitStatus: Number(part(".exit") ?? 0),
      };
      assert.deepEqual({ base, ...run }, { base, ...expected });
    }
  });
}

test("the installed command passes the samples under the native test runner", () => {
  const words = ["test", join(root, "samples"), "--runner", `'${command}' {}`, "--timeout", "120"];
  const run = spawnSync(nativeCommand, words, { encoding: "utf8" });
  assert.equal(run.status, 0, run.stdout + run.stderr);
  assert.match(run.stdout, /^[1-9]\d+ passed, 0 failed/m);
});
