// The buttons that run and step a program, and the words that say how it is doing.
import { byId, onPress, setEnabled } from "../dom.js";
import { say } from "../messages/index.js";
import type { Phase } from "../running/session.js";
import type { Move } from "../running/stepped-run.js";

export interface RunActions {
  run: () => void;
  step: () => void;
  stop: () => void;
  move: (move: Move) => void;
}

/** Each is also the id of its button. */
const backwardMoves: Move[] = ["toStart", "back"];
const forwardMoves: Move[] = ["forward", "nextLine", "toEnd"];

function describe(phase: Phase): string {
  if (phase.kind !== "paused") return say().status[phase.kind];
  if (phase.place === "end") return say().status.atEnd;
  if (phase.place === "error") return say().status.atError;
  return say().pausedAt(phase.snapshot.frames[0]?.line ?? 1);
}

export class RunControls {
  constructor({ run, step, stop, move }: RunActions) {
    onPress("run", run);
    onPress("stop", stop);
    onPress("step", () => {
      step();
      byId("forward").focus();
    });
    for (const name of [...backwardMoves, ...forwardMoves, "pause" as const]) {
      onPress(name, () => move(name));
    }
  }

  show(phase: Phase, isStepping: boolean): void {
    const status = byId("status");
    status.textContent = describe(phase);
    status.dataset.phase = phase.kind;

    const isUnderWay = phase.kind === "running" || phase.kind === "awaitingInput";
    const place = phase.kind === "paused" ? phase.place : undefined;
    setEnabled(byId("stop"), isUnderWay || isStepping);
    setEnabled(byId("pause"), isUnderWay);
    for (const id of backwardMoves) setEnabled(byId(id), place !== undefined && place !== "start");
    for (const id of forwardMoves) setEnabled(byId(id), place === "start" || place === "middle");

    const stepper = byId("stepper");
    if (!isStepping && stepper.contains(document.activeElement)) byId("step").focus();
    stepper.hidden = !isStepping;
  }
}
