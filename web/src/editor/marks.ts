// Paints the editor's own marks: the block, the cursor and the problems.
import type { EditorState } from "@codemirror/state";
import type { Frame } from "../grid/frame.js";
import type { Spacing } from "../grid/spacing.js";
import { countCells, spotOf } from "../program/cells.js";
import { along, contains, EAST, type Rectangle, sameHeading } from "../program/geometry.js";
import { blockOf } from "./model/block.js";
import { caretField, languageFacet } from "./model/caret.js";
import { problemsField } from "./problems.js";

/** Whether prose on these cells should be drawn on its squares: while typing crosses it, or a block is being dragged. */
export function needsSquares(state: EditorState, cells: Rectangle, isDragging: boolean): boolean {
  const { mode, at, heading, floating } = state.field(caretField);
  return (
    (isDragging && floating !== undefined) || (mode === "insert" && !sameHeading(heading, EAST) && contains(cells, at))
  );
}

/** The left and right edges, in pixels, of some cells of a row. */
function edgesOf(frame: Frame, spacing: Spacing, x: number, y: number, cells: number): [left: number, right: number] {
  const last = spacing.boxOf({ x: x + cells - 1, y });
  return [frame.px(spacing.boxOf({ x, y }).x), frame.px(last.x + last.width)];
}

export function paintBlock(frame: Frame, spacing: Spacing, state: EditorState): void {
  const caret = state.field(caretField);
  if (caret.mode !== "block") return;
  const { x, y, width, height } = blockOf(caret);
  frame.context.fillStyle = frame.theme.selection;
  // Within prose a block ends where each row does, as in a text editor, since the squares beyond lie far to the right.
  const isInProse = [caret.at, caret.anchor].every((corner) => spacing.boxOf(corner).width < 1);
  const lengthOf = (row: number): number =>
    row < state.doc.lines ? countCells(state.doc.line(row + 1).text, state.facet(languageFacet).layout) : 0;
  // One path for all rows, or seams would show between them.
  frame.context.beginPath();
  for (let row = Math.max(y, frame.top); row < Math.min(y + height, frame.top + frame.rows); row++) {
    const cells = isInProse ? Math.min(width, lengthOf(row) + 1 - x) : width;
    if (cells <= 0) continue;
    const [left, right] = edgesOf(frame, spacing, x, row, cells);
    frame.context.rect(left, frame.py(row), right - left, frame.cell);
  }
  frame.context.fill();
}

export function paintProblems(frame: Frame, spacing: Spacing, state: EditorState): void {
  const { context, cell, theme } = frame;
  const { layout } = state.facet(languageFacet);
  context.lineWidth = 1.5;
  for (const { from, to, problem } of state.field(problemsField)) {
    const row = state.doc.lineAt(from).number - 1;
    if (row < frame.top || row > frame.top + frame.rows) continue;
    const { x } = spotOf(state.doc, from, layout);
    const cells = Math.min(frame.columns, Math.max(1, spotOf(state.doc, to, layout).x - x));
    context.strokeStyle = { error: theme.danger, warning: theme.warning, info: theme.muted }[problem.severity];
    context.beginPath();
    const [left, right] = edgesOf(frame, spacing, x, row, cells);
    const { y, height } = spacing.boxOf({ x, y: row });
    const bends = Math.max(4, Math.round(((right - left) / cell) * 8));
    for (let i = 1; i < bends; i++)
      context.lineTo(left + (i * (right - left)) / bends, frame.py(y + height) - cell * (i % 2 ? -0.04 : 0.04));
    context.stroke();
  }
}

/** `composing` is what an input method has so far. */
export function paintCursor(
  frame: Frame,
  spacing: Spacing,
  state: EditorState,
  focused: boolean,
  composing: string,
): void {
  const { context, cell, theme } = frame;
  const { at, heading, mode } = state.field(caretField);
  const drawn = spacing.boxOf(at);
  // What is being composed takes whole squares, from where the cursor is drawn.
  const box = composing ? { x: drawn.x, y: at.y, width: 1, height: 1 } : drawn;
  frame.useFont();
  for (const [i, glyph] of [...composing].entries()) {
    const { x, y } = along(box, heading, i);
    context.fillStyle = theme.written;
    context.fillRect(frame.px(x), frame.py(y), cell, cell);
    context.fillStyle = theme.ink;
    frame.glyph(glyph, frame.px(x), frame.py(y));
  }
  const [px, py] = [frame.px(box.x), frame.py(box.y)];
  const isSquare = box.width === 1;
  context.strokeStyle = !focused ? theme.muted : mode === "insert" ? theme.accent : theme.ink;
  context.lineWidth = !focused ? 1 : isSquare ? 2 : 1.5;
  context.beginPath();
  if (isSquare) context.roundRect(px + 1, py + 1, cell - 1, cell - 1, cell / 10);
  else context.roundRect(px - 1, py, box.width * cell + 2, box.height * cell, 2);
  context.stroke();
  // In prose the arrowhead would hide the next letter.
  if (mode !== "insert" || !isSquare) return;
  context.fillStyle = context.strokeStyle;
  frame.arrowhead(px, py, heading);
}
