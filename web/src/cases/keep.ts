// Makes a test of the run that the page shows.
import type { Case } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { fromBytes } from "../program/bytes.js";
import { faultInSettings } from "../program/program.js";
import type { Run } from "../run/run.js";
import { runUpTo } from "../run/trial.js";
import { byteSize, plural } from "../ui/format.js";
import { withExpected, withInput } from "./file.js";

const MOST_OUTPUT_BYTES = 64 * 1024;
const MOST_TICKS = 100_000_000;
/** A test that takes more ticks than this is near the judge's step limit, and gets one of its own. */
const USUAL_TICKS = 1_000_000;

/** From 2⁵³ up, a file of cases has a string. */
const countOf = (digits: string): number | string => (Number.isSafeInteger(Number(digits)) ? Number(digits) : digits);

const inputOfRun = (run: Run): string => run.program.peek().stdin || run.answers.peek().text;
const seedOfRun = (run: Run): string => run.program.peek().seed || run.seed.peek();

/** The run's input, seed and output, as a case that has yet to be named. Rejects, saying why, if it cannot be one. */
export async function caseOfRun(run: Run, engine: EngineClient): Promise<Case> {
  const [program, input, seed] = [run.program.peek(), inputOfRun(run), seedOfRun(run)];
  const fault = faultInSettings(program);
  if (fault) throw new Error(fault);
  const moment = { answers: { text: "", ended: true }, tick: MOST_TICKS };
  const options = { engine, outputBytes: MOST_OUTPUT_BYTES, maxMemory: 256 * 2 ** 20 };
  const { ending, tick, stdout, drew } = await runUpTo({ ...program, stdin: input, seed }, moment, options);
  if (!ending) throw new Error("the program does not end, so it has no whole output. Add types a test instead");
  if (stdout.from > 0) throw new Error(`it prints more than the ${byteSize(MOST_OUTPUT_BYTES)} that a test can keep`);
  if (ending.limit) throw new Error(`after ${plural(tick, "tick")}, ${ending.reason}`);
  const limit = ending.exit === 124 ? countOf(program.maxSteps) : tick > USUAL_TICKS ? 10 * tick : undefined;
  return {
    ...withExpected(withInput({ name: "" }, input), fromBytes(stdout.bytes)),
    seed: drew ? countOf(seed) : undefined,
    max_steps: limit,
    expected_exit: ending.exit || undefined,
  };
}

/** A case that these pointers still meet, given the run's input. `drew` says that the run has made a random choice. */
export const caseOfMeeting = (run: Run, pointers: readonly number[], drew: boolean): Case => ({
  ...withInput({ name: "" }, inputOfRun(run)),
  seed: drew ? countOf(seedOfRun(run)) : undefined,
  expected_meeting: pointers,
});
