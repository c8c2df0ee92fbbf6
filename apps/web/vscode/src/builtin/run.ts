import type { FileContents, Options, Polyrun, Script } from "polyrun";
import { outputPerSecond, type Run, type RunOutput } from "../run/run.js";
import { FetchedFiles, type Fetch } from "./fetched-files.js";

/** The program's file and all that it imports, found by compiling it. */
async function gatherFiles(
  polyrun: Polyrun,
  script: Script,
  options: Options,
  fetch: Fetch,
): Promise<FileContents> {
  const contents: Record<string, Uint8Array> = {};
  const files = new FetchedFiles(async (question, path) => {
    const answer = await fetch(question, path);
    if (answer instanceof Uint8Array) contents[path] = answer;
    return answer;
  });
  await files.complete(() => {
    polyrun.createContext(options, { files }).compileFile(script.name, script.language);
  });
  return contents;
}

export async function startRun(
  polyrun: Polyrun,
  script: Script,
  options: Options,
  fetch: Fetch,
  output: RunOutput,
): Promise<Run> {
  const typed: (string | null)[] = [];
  let wake = (): void => {};
  const run = polyrun.start([script], {
    options,
    files: await gatherFiles(polyrun, script, options, fetch),
    outputPerSecond,
    onOutput: (text) => output.print(text),
    onDiagnostic: (diagnostic) => output.report(diagnostic.rich),
    async onInput() {
      if (typed.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      return typed.shift() ?? null;
    },
  });
  return {
    outcome: run.result.then(({ ok, status }) => {
      return ok ? "finished" : status === "cancelled" ? "stopped" : "failed";
    }),
    give(input) {
      typed.push(input);
      wake();
    },
    stop: () => run.stop(),
  };
}
