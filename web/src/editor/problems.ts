// The engine's problems as CodeMirror's diagnostics, which follow edits and fill the problem list.
import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, forEachDiagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Analysis, Language, Problem, Spot } from "windrose-lang";
import { positionOf } from "../program/cells.js";
import type { Command } from "./editor.js";
import { departureFrom } from "./model/on-route.js";

export function diagnosticsOf(doc: Text, { problems, origin }: Analysis, layout: Language["layout"]): Diagnostic[] {
  return problems.map(({ x, y, length, end, severity, message, fix }) => ({
    from: positionOf(doc, { x, y }, layout),
    to: positionOf(doc, end ?? { x: x + length, y }, layout),
    severity,
    message: `(${origin.x + x}, ${origin.y + y}) ${message}`,
    actions: (fix ? [fix] : []).map(({ name, replacement }) => ({
      name,
      apply(view: EditorView, from: number, to: number): void {
        view.dispatch({ changes: { from, to, insert: replacement }, annotations: isolateHistory.of("full") });
      },
    })),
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
  let apply: (() => void) | undefined;
  forEachDiagnostic(view.state, ({ actions }, from, to) => {
    const action = actions?.[0];
    if (action && position >= from && position < Math.max(to, from + 1)) apply ??= () => action.apply(view, from, to);
  });
  apply?.();
}
