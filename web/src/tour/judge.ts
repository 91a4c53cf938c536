import type { Verdict } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { decode } from "../program/bytes.js";
import { LANGUAGE, type Lesson, type Trial } from "./lessons.js";

/** Far more than any lesson needs, and few enough to be over at once. */
const MOST_TICKS = 2000;

function quoted(output: string): string {
  const characters = [...output.trim().replaceAll("\n", "↵").replaceAll("`", "'")];
  if (characters.length === 0) return output === "" ? "nothing" : "only blanks";
  return `\`${characters.slice(0, 30).join("")}${characters.length > 30 ? "…" : ""}\``;
}

function trialOf(source: string, { cells = new Int32Array(), meetings = [] }: Verdict): Trial {
  const rows = source.split("\n").map((line) => [...line]);
  const glyphs = Array.from({ length: cells.length / 2 }, (_, i) => rows[cells[2 * i + 1] ?? 0]?.[cells[2 * i] ?? 0]);
  return { glyphs: glyphs.filter((glyph) => glyph !== undefined), collides: meetings.length > 0 };
}

/** Judges the visitor's program, and says the first thing that is wrong with it, in a lesson's words; nothing if it passes. */
export async function faultOf(
  { runs, demand }: Lesson,
  source: string,
  engine: EngineClient,
): Promise<string | undefined> {
  const cases = runs.map(({ stdin, stdout }) => ({ name: "", stdin, expected_stdout: stdout, trimmed: true }));
  const request = { language: LANGUAGE, source, cases, maxSteps: MOST_TICKS, details: true };
  const verdicts = await engine.request("judge", request);
  for (const [i, { stdin, stdout }] of runs.entries()) {
    const { faults, stdoutBytes } = verdicts[i] as Verdict;
    const [fault] = faults;
    if (!fault) continue;
    const [it, printed] = [stdin ? `Given ${stdin}, it` : "It", quoted(decode(stdoutBytes))];
    if (fault.kind === "steps")
      return `${it} prints ${printed} and is still going after ${MOST_TICKS} ticks. It has to end.`;
    if (fault.kind === "stdout") return `${it} prints ${printed}, not ${quoted(stdout)}.`;
    return `${fault.message.replace(/^it/, it)}.`;
  }
  return demand && !demand.met(trialOf(source, verdicts[0] as Verdict)) ? demand.unmet : undefined;
}
