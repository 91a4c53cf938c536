import type { Ending } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { NO_SETTINGS } from "../program/program.js";
import { textOf } from "../run/excerpt.js";
import { runUpTo } from "../run/trial.js";
import { LANGUAGE, type Lesson, type Trial } from "./lessons.js";

/** Far more than any lesson needs, and few enough to be over at once. */
const MOST_TICKS = 2000;
const OUT_OF_STEPS = 124;
const OUTPUT_BYTES = 2 ** 16;
/** The cells in which the glyphs that run are noted. */
const WATCHED = { x: 0, y: 0, width: 128, height: 128 };

function quoted(output: string): string {
  const characters = [...output.trim().replaceAll("\n", "↵").replaceAll("`", "'")];
  if (characters.length === 0) return output === "" ? "nothing" : "only blanks";
  return `\`${characters.slice(0, 30).join("")}${characters.length > 30 ? "…" : ""}\``;
}

async function trialOf(source: string, stdin: string, engine: EngineClient): Promise<Trial> {
  const program = { ...NO_SETTINGS, name: "", language: LANGUAGE, source, stdin, seed: "0", maxSteps: `${MOST_TICKS}` };
  const view = { family: true, heat: WATCHED };
  const moment = { answers: { text: "", ended: true }, tick: Number.MAX_SAFE_INTEGER };
  const shown = await runUpTo(program, moment, { engine, outputBytes: OUTPUT_BYTES }, view);
  const { heat, family } = shown.inspection ?? {};
  const glyphsRun = (line: string, y: number): string[] =>
    [...line].filter((_, x) => x < WATCHED.width && heat?.counts[y * WATCHED.width + x]);
  return {
    stdout: textOf(shown.stdout),
    // The step limit makes every run end.
    ending: shown.ending as Ending,
    events: family?.events ?? [],
    glyphs: source.split("\n").flatMap(glyphsRun),
  };
}

/** Runs the visitor's program, and says the first thing that is wrong with it; nothing if it passes. */
export async function faultOf(
  { runs, demand }: Lesson,
  source: string,
  engine: EngineClient,
): Promise<string | undefined> {
  let first: Trial | undefined;
  for (const { stdin = "", stdout } of runs) {
    const trial = await trialOf(source, stdin, engine);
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
