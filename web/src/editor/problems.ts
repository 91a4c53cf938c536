// The engine's problems as CodeMirror's diagnostics, which follow edits and fill the problem list.
import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, forEachDiagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Analysis, Language, Problem, Spot } from "windrose-lang";
import { positionOf } from "../program/cells.js";

export function diagnosticsOf(doc: Text, { problems, origin }: Analysis, layout: Language["layout"]): Diagnostic[] {
  return problems.map(({ x, y, length, severity, message, fix }) => ({
    from: positionOf(doc, { x, y }, layout),
    to: positionOf(doc, { x: x + length, y }, layout),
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

/** One with a fix comes first. */
export function problemAt(analysis: Analysis | undefined, { x, y }: Spot): Problem | undefined {
  const here = analysis?.problems.filter(
    (each) => each.y === y && x >= each.x && x < each.x + Math.max(1, each.length),
  );
  return here?.find((problem) => problem.fix) ?? here?.[0];
}

export function applyFix(view: EditorView, at: Spot, layout: Language["layout"]): void {
  const position = positionOf(view.state.doc, at, layout);
  let apply: (() => void) | undefined;
  forEachDiagnostic(view.state, ({ actions }, from, to) => {
    const action = actions?.[0];
    if (action && position >= from && position < Math.max(to, from + 1)) apply ??= () => action.apply(view, from, to);
  });
  apply?.();
}
