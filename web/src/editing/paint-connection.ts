// Paints the way of a connection before it is accepted.
import type { Language, Spot } from "windrose-lang";
import type { Connection } from "../editor/model/caret.js";
import type { Frame } from "../grid/frame.js";
import { along, sameSpot } from "../program/geometry.js";
import { headingOf, opcodeOf } from "../program/glyphs.js";

export function paintConnection(frame: Frame, language: Language, { from, preview }: Connection): void {
  const { context, cell, theme } = frame;
  const arrows = preview?.cells ?? [];
  context.save();
  context.strokeStyle = context.fillStyle = theme.accent;
  context.lineWidth = 2;
  context.setLineDash([4, 3]);
  context.strokeRect(frame.px(from.x) + 1, frame.py(from.y) + 1, cell - 1, cell - 1);
  frame.arrowhead(frame.px(from.x), frame.py(from.y), from);
  if (preview && !sameSpot(preview.to, from))
    frame.arrowhead(frame.px(preview.to.x), frame.py(preview.to.y), preview.to);
  if (preview?.cells) {
    // Each stretch runs from an arrow to the next one in its wind, or to the arrival.
    const stops = [...arrows, preview.to];
    const starts = [
      from,
      ...arrows.map((each) => ({ ...from, ...each, ...headingOf(opcodeOf(language, each.glyph)) })),
    ];
    context.beginPath();
    for (const start of starts) {
      const cellsTo = ({ x, y }: Spot): number => Math.max(Math.abs(x - start.x), Math.abs(y - start.y));
      const ahead = stops.filter((stop) => sameSpot(along(start, start, cellsTo(stop)), stop)).map(cellsTo);
      const length = Math.min(...ahead.filter((cells) => cells > 0));
      if (length === Infinity) continue;
      const [near, far] = [along(start, start, 0.4), along(start, start, length - 0.4)];
      context.moveTo(frame.px(near.x + 0.5), frame.py(near.y + 0.5));
      context.lineTo(frame.px(far.x + 0.5), frame.py(far.y + 0.5));
    }
    context.stroke();
  }
  frame.useFont();
  for (const { x, y, glyph } of arrows) frame.glyph(glyph, frame.px(x), frame.py(y));
  context.restore();
}
