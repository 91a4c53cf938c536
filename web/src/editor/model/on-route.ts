// Where a cell stands on the analysed route.
import type { Analysis, Spot } from "windrose-lang";
import { along, sameSpot } from "../../program/geometry.js";
import { type Segment, segmentsFrom, segmentsOf } from "../../program/route.js";

/** How many strides from its start a segment's line comes to a cell, if it ever does. */
function stridesTo(segment: Segment, at: Spot): number | undefined {
  const cells = segment.dx === 0 ? (at.y - segment.y) * segment.dy : (at.x - segment.x) * segment.dx;
  const isOnLine = cells >= 0 && cells % segment.stride === 0 && sameSpot(along(segment, segment, cells), at);
  return isOnLine ? cells / segment.stride : undefined;
}

function boundsOf({ tones }: Analysis): (at: Spot) => boolean {
  const width = tones.reduce((widest, row) => Math.max(widest, row.length), 0);
  return ({ x, y }) => x >= 0 && y >= 0 && x < width && y < tones.length;
}

/** The analysis stops drawing a route that leaves the text, but a pointer goes on, so the cells further out count too. */
export function isOnRoute(analysis: Analysis, at: Spot): boolean {
  const isInText = boundsOf(analysis);
  return [...segmentsOf(analysis)].some((segment) => {
    const strides = stridesTo(segment, at);
    const end = along(segment, segment, segment.count * segment.stride);
    return strides !== undefined && (strides <= segment.count || !isInText(end));
  });
}

/** The segments by which the route comes to a cell. */
export const segmentsInto = (analysis: Analysis, at: Spot): Segment[] =>
  [...segmentsOf(analysis)].filter((segment) => {
    const strides = stridesTo(segment, at) ?? 0;
    return strides > 0 && strides <= segment.count;
  });

/**
 * The tone "c" is a comment's. A glyph on the route that is no opcode has the tone of arithmetic, and is told from
 * arithmetic by having a problem with a fix.
 */
const doesNothing = ({ tones, problems }: Analysis, { x, y }: Spot): boolean =>
  (tones[y]?.[x] ?? "c") === "c" ||
  problems.some((each) => each.fix && each.y === y && x >= each.x && x < each.x + each.length);

/** The segment by which the route leaves a cell and then meets no more code, if there is one. */
export function departureFrom(analysis: Analysis, at: Spot): Segment | undefined {
  const isInText = boundsOf(analysis);
  return segmentsFrom(analysis, at).find((segment) => {
    let cell = along(at, segment, segment.stride);
    while (isInText(cell) && doesNothing(analysis, cell)) cell = along(cell, segment, segment.speed);
    return !isInText(cell);
  });
}
