// A stretch of a run as text, with a row for each tick and a column for each pointer.
import type { Timetable } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { faceOf } from "../grid/program.js";
import type { Moment } from "../links/moment.js";
import type { Program } from "../program/program.js";
import { runUpTo } from "../run/trial.js";
import { plural } from "../ui/format.js";

export const MOST_ROWS = 1000;

export function timetableText({ pointers, morePointers, rows }: Timetable): string {
  const turnOf = ({ turns }: Timetable["rows"][number], id: number): string => {
    const turn = turns.find(({ pointer }) => pointer === id);
    if (!turn) return "";
    const glyph = turn.glyph.trim() === "" ? " " : [...turn.glyph].map(faceOf).join("");
    return `(${turn.at.x}, ${turn.at.y}) ${glyph} [${turn.top.join(" ")}]`;
  };
  const table = [
    ["tick", ...pointers.map(({ name }) => name)],
    ...rows.map((row) => [`${row.tick}`, ...pointers.map(({ id }) => turnOf(row, id))]),
  ];
  const widthOf = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
  const widths = table[0]?.map((_, column) => widthOf(column)) ?? [];
  const lines = table.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
  return `${[...lines, ...(morePointers > 0 ? [`and ${plural(morePointers, "more pointer")}`] : [])].join("\n")}\n`;
}

/** Rejects if the run never gets to `from`. A stretch of more than `MOST_ROWS` ticks is cut. */
export async function timetableOf(
  { program, moment }: { program: Program; moment: Moment },
  { from, to }: { from: number; to: number },
  engine: EngineClient,
): Promise<Timetable> {
  const count = Math.min(MOST_ROWS, to - from + 1);
  const view = { timetable: { from, count } };
  const { tick, inspection } = await runUpTo(
    program,
    { ...moment, tick: from + count },
    { engine, outputBytes: 0 },
    view,
  );
  if (!inspection?.timetable?.rows.length) throw new Error(`the run gets no further than tick ${tick}`);
  return inspection.timetable;
}
