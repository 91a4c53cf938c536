// The route and some glyphs are made of round-ended lines, which a canvas and an SVG can draw alike.
import type { Heading, Spot } from "windrose-lang";
import type { Frame } from "./frame.js";

/** Draws a line through some points. Lengths are in cells, and a whole point is the middle of that cell of the text. */
export type Pen = (colour: string, width: number, points: readonly Spot[]) => void;

/** A point of a figure: how far ahead of its middle, and how far to the right, when facing the figure's heading. */
export type Offset = readonly [ahead: number, aside: number];

/** A line with no length is not drawn everywhere, so a dot is a very short one. */
export const dotAt = (ahead: number, aside: number): Offset[] => [
  [ahead, aside],
  [ahead + 0.005, aside],
];

/** Places a figure on a cell, facing along a heading. */
export function placed(figure: readonly Offset[], { x, y }: Spot, { dx, dy }: Heading): Spot[] {
  const length = Math.hypot(dx, dy);
  return figure.map(([ahead, aside]) => ({
    x: x + (ahead * dx - aside * dy) / length,
    y: y + (ahead * dy + aside * dx) / length,
  }));
}

export const pixelsOf = (frame: Frame, { x, y }: Spot): [number, number] => [frame.px(x + 0.5), frame.py(y + 0.5)];

/** One stroke a line, since a single path of many crossing lines is far slower to fill. */
export function canvasPen(frame: Frame): Pen {
  const { context, cell } = frame;
  let lastColour = "";
  context.lineCap = context.lineJoin = "round";
  return (colour, width, points) => {
    if (colour !== lastColour) context.strokeStyle = lastColour = colour;
    context.lineWidth = Math.max(1, width * cell);
    context.beginPath();
    for (const point of points) context.lineTo(...pixelsOf(frame, point));
    context.stroke();
  };
}
