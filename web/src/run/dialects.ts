// A source does not say which dialect it was written for, and in the wrong one it simply goes wrong.
import type { Dialect } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { lengthOf } from "./excerpt.js";
import type { RunState } from "./state.js";
import { runUpTo } from "./trial.js";

/** Enough for the programs that people publish, and little enough to be tried unasked. */
const TRIAL = { ticks: 2_000_000, maxMemory: 32 * 2 ** 20 };

/** Whether an ordinary run has come to rest without success: it failed, was lost or stopped, or printed nothing. */
export function wentBadly({ phase, debugging, shown, outcome }: RunState): boolean {
  if (outcome?.reason === "lost") return true;
  if (debugging || !shown) return false;
  return phase === "paused" || (phase === "ended" && (shown.ending?.exit !== 0 || lengthOf(shown.stdout) === 0));
}

/** Another dialect in which the same run ends with exit 0 and does better than it did, if there is one. */
export async function betterDialect(
  { subject, answers, shown }: RunState,
  dialects: readonly Dialect[],
  engine: EngineClient,
): Promise<Dialect | undefined> {
  if (!subject) return undefined;
  const { program, seed } = subject;
  const moment = { answers, seed: `${seed}`, tick: TRIAL.ticks };
  const options = { engine, outputBytes: 1, maxMemory: TRIAL.maxMemory };
  const endsWell = async (dialect: string): Promise<boolean> => {
    const { ending, stdout } = await runUpTo({ ...program, dialect }, moment, options);
    // A run that was merely stopped or silent may be fine, so another has to show some output for itself.
    return ending?.exit === 0 && (lengthOf(stdout) > 0 || Boolean(shown?.ending?.exit));
  };
  // A run that was left before its end may have been about to end well.
  if (!shown?.ending && (await endsWell(program.dialect))) return undefined;
  for (const dialect of dialects.filter(({ id }) => id !== (program.dialect || dialects[0]?.id)))
    if (await endsWell(dialect.id)) return dialect;
  return undefined;
}
