import { signal } from "@preact/signals";
import type { View } from "../engine/inspect.js";
import type { Snapshot } from "../engine/runner.js";
import type { Moment } from "../links/moment.js";
import type { Program } from "../program/program.js";
import { Run, type RunOptions } from "./run.js";

/** Runs a program, out of sight, up to a moment or as near to it as it gets. Rejects if the engine fails. */
export async function runUpTo(program: Program, moment: Moment, options: RunOptions, view?: View): Promise<Snapshot> {
  const run = new Run(signal(program), options);
  run.view.value = view;
  run.restore(moment);
  await run.settled();
  const [shown, failure] = [run.shown.value, run.failure.value];
  run.close();
  if (failure || !shown) throw new Error(failure?.reason);
  return shown;
}
