// The state of a paused program, as much of it as the page draws.
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import type { DebugConnection } from "../servers/debug-connection.js";

export interface Variable {
  name: string;
  value: string;
  type?: string;
  /** For a value that has parts. It works until the program moves. */
  readParts?: () => Promise<Variables>;
}

export interface Variables {
  shown: Variable[];
  omitted: number;
}

export interface Scope extends Variables {
  name: string;
  /** A pile is shown from its top down. */
  isPile: boolean;
}

export interface Snapshot {
  /** The innermost first. Its range is the word that runs next. */
  frames: Dap.StackFrame[];
  omittedFrames: number;
  scopes: Scope[];
}

const mostFrames = 8;
const mostVariables = 100;

type Container = Pick<Dap.Scope, "variablesReference" | "indexedVariables" | "namedVariables">;

async function readVariables(
  adapter: DebugConnection,
  { variablesReference, indexedVariables = 0, namedVariables = 0 }: Container,
  isPile = false,
): Promise<Variables> {
  const omitted = Math.max(0, indexedVariables + namedVariables - mostVariables);
  const { variables } = await adapter.request<Dap.VariablesResponse>("variables", {
    variablesReference,
    start: isPile ? omitted : 0,
    count: mostVariables,
  });
  const shown = variables.map((variable) => ({
    ...variable,
    readParts: variable.variablesReference ? () => readVariables(adapter, variable) : undefined,
  }));
  return { shown: isPile ? shown.reverse() : shown, omitted };
}

async function readScope(
  adapter: DebugConnection,
  scope: Dap.Scope & { kind?: string },
): Promise<Scope> {
  const isPile = scope.kind === "stack" || scope.kind === "waiting";
  return { name: scope.name, isPile, ...(await readVariables(adapter, scope, isPile)) };
}

export async function takeSnapshot(adapter: DebugConnection): Promise<Snapshot> {
  const { stackFrames: frames, totalFrames = 0 } = await adapter.request<Dap.StackTraceResponse>(
    "stackTrace",
    { levels: mostFrames },
  );
  const { scopes } = await adapter.request<Dap.ScopesResponse>("scopes", {
    frameId: frames[0]?.id,
  });
  return {
    frames,
    omittedFrames: totalFrames - frames.length,
    scopes: await Promise.all(scopes.map((scope) => readScope(adapter, scope))),
  };
}
