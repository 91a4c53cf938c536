import type { Options } from "windrose-lang";
import type { Trial } from "../worker/performer.js";
import { LANGUAGE, type Lesson } from "./lessons.js";

/** Far more than any lesson needs, and few enough to be over at once. */
const MOST_TICKS = 2000;
const OUT_OF_STEPS = 124;

function quoted(output: string): string {
  const characters = [...output.trim().replaceAll("\n", "↵").replaceAll("`", "'")];
  if (characters.length === 0) return output === "" ? "nothing" : "only blanks";
  return `\`${characters.slice(0, 30).join("")}${characters.length > 30 ? "…" : ""}\``;
}

/** Runs the visitor's program, and says the first thing that is wrong with it; nothing if it passes. */
export async function faultOf(
  { runs, demand }: Lesson,
  source: string,
  run: (source: string, options: Options) => Trial | Promise<Trial>,
): Promise<string | undefined> {
  let first: Trial | undefined;
  for (const { stdin = "", stdout } of runs) {
    const trial = await run(source, { language: LANGUAGE, stdin, seed: 0, maxSteps: MOST_TICKS });
    first ??= trial;
    const it = stdin === "" ? "It" : `Given ${stdin}, it`;
    const { exit, reason } = trial.ending;
    if (exit === OUT_OF_STEPS)
      return `${it} prints ${quoted(trial.stdout)} and is still going after ${MOST_TICKS} ticks. It has to end.`;
    if (exit !== 0) return `${it} ends with exit ${exit}: ${reason}.`;
    if (trial.stdout.trim() !== stdout.trim()) return `${it} prints ${quoted(trial.stdout)}, not ${quoted(stdout)}.`;
  }
  return first && demand && !demand.met(first) ? demand.unmet : undefined;
}
