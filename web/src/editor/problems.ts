// The engine's problems as ranges of the text, which follow edits until the next analysis comes.
import { isolateHistory } from "@codemirror/commands";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Analysis, Language, Problem, Spot } from "windrose-lang";
import { positionOf } from "../program/cells.js";
import type { Command } from "./editor.js";
import { departureFrom } from "./model/on-route.js";

export interface ProblemRange {
  readonly from: number;
  readonly to: number;
  readonly problem: Problem;
}

export const showProblems = StateEffect.define<readonly ProblemRange[]>();

export const problemsField = StateField.define<readonly ProblemRange[]>({
  create: () => [],
  update(ranges, { effects, changes }) {
    const shown = effects.find((effect) => effect.is(showProblems));
    if (shown || changes.empty) return shown?.value ?? ranges;
    return ranges
      .map(({ from, to, problem }) => ({ from: changes.mapPos(from, 1), to: changes.mapPos(to, -1), problem }))
      .filter(({ from, to }) => from < to);
  },
});

export function rangesOf(doc: Text, { problems }: Analysis, layout: Language["layout"]): ProblemRange[] {
  return problems.map((problem) => ({
    from: positionOf(doc, problem, layout),
    to: positionOf(doc, problem.end ?? { x: problem.x + problem.length, y: problem.y }, layout),
    problem,
  }));
}

const isBefore = (a: Spot, b: Spot): boolean => a.y < b.y || (a.y === b.y && a.x < b.x);

/** One with a fix comes first. */
export function problemAt(analysis: Analysis | undefined, at: Spot): Problem | undefined {
  const here = analysis?.problems.filter(({ end, ...start }) => {
    const after = end ?? { x: start.x + Math.max(1, start.length), y: start.y };
    return !isBefore(at, start) && isBefore(at, after);
  });
  return here?.find((problem) => problem.fix) ?? here?.[0];
}

/** Whether a problem is on the cell where a route leaves the program, in an editor that can connect it. */
export const isMendedByConnecting = (
  commands: readonly Command[],
  analysis: Analysis | undefined,
  problem: Problem,
): boolean =>
  commands.some(({ id }) => id === "connect") &&
  !"cs".includes(analysis?.tones[problem.y]?.[problem.x] ?? "c") &&
  Boolean(analysis && departureFrom(analysis, problem));

export function applyFix(view: EditorView, at: Spot, layout: Language["layout"]): void {
  const position = positionOf(view.state.doc, at, layout);
  for (const { from, to, problem } of view.state.field(problemsField)) {
    if (!problem.fix || position < from || position >= Math.max(to, from + 1)) continue;
    view.dispatch({ changes: { from, to, insert: problem.fix.replacement }, annotations: isolateHistory.of("full") });
    return;
  }
}
