// Paints the editor's own marks: the block, the cursor and the problems.
import { forEachDiagnostic } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { Frame } from "../grid/frame.js";
import { spotOf } from "../program/cells.js";
import { along } from "../program/geometry.js";
import { blockOf } from "./model/block.js";
import { caretField, languageFacet } from "./model/caret.js";

export function paintBlock(frame: Frame, state: EditorState): void {
  const caret = state.field(caretField);
  if (caret.mode !== "block") return;
  const { x, y, width, height } = blockOf(caret);
  frame.context.fillStyle = frame.theme.selection;
  frame.context.fillRect(frame.px(x), frame.py(y), width * frame.cell, height * frame.cell);
}

export function paintProblems(frame: Frame, state: EditorState): void {
  const { context, cell, theme } = frame;
  const { layout } = state.facet(languageFacet);
  context.lineWidth = 1.5;
  forEachDiagnostic(state, ({ severity }, from, to) => {
    const row = state.doc.lineAt(from).number - 1;
    if (row < frame.top || row > frame.top + frame.rows) return;
    const { x } = spotOf(state.doc, from, layout);
    const cells = Math.min(frame.columns, Math.max(1, spotOf(state.doc, to, layout).x - x));
    context.strokeStyle = { error: theme.danger, warning: theme.warning, info: theme.muted, hint: theme.muted }[
      severity
    ];
    context.beginPath();
    for (let i = 1; i < cells * 8; i++)
      context.lineTo(frame.px(x) + (i * cell) / 8, frame.py(row + 1) - cell * (i % 2 ? -0.04 : 0.04));
    context.stroke();
  });
}

/** `composing` is what an input method has so far. */
export function paintCursor(frame: Frame, state: EditorState, focused: boolean, composing: string): void {
  const { context, cell, theme } = frame;
  const { at, heading, mode } = state.field(caretField);
  frame.useFont();
  for (const [i, glyph] of [...composing].entries()) {
    const { x, y } = along(at, heading, i);
    context.fillStyle = theme.written;
    context.fillRect(frame.px(x), frame.py(y), cell, cell);
    context.fillStyle = theme.ink;
    frame.glyph(glyph, frame.px(x), frame.py(y));
  }
  const [px, py] = [frame.px(at.x), frame.py(at.y)];
  context.strokeStyle = !focused ? theme.muted : mode === "insert" ? theme.accent : theme.ink;
  context.lineWidth = focused ? 2 : 1;
  context.beginPath();
  context.roundRect(px + 1, py + 1, cell - 1, cell - 1, cell / 10);
  context.stroke();
  if (mode !== "insert") return;
  context.fillStyle = context.strokeStyle;
  frame.nose(px, py, heading);
}
