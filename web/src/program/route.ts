// Reads the engine's analysis.
import type { Analysis, Heading, Spot } from "windrose-lang";
import type { Rectangle } from "./geometry.js";

export interface Segment extends Spot, Heading {
  readonly stride: number;
  readonly count: number;
  readonly speed: number;
}

const FIELDS = 7;

function segmentAt(route: Int32Array, i: number): Segment {
  const field = (index: number): number => route[i + index] ?? 0;
  return { x: field(0), y: field(1), dx: field(2), dy: field(3), stride: field(4), count: field(5), speed: field(6) };
}

export function* segmentsOf({ route }: Pick<Analysis, "route">): Generator<Segment> {
  for (let i = 0; i < route.length; i += FIELDS) yield segmentAt(route, i);
}

/** The segments whose bounds meet an area. A route may have a million, so the others are passed over unread. */
export function* segmentsIn({ route }: Pick<Analysis, "route">, area: Rectangle): Generator<Segment> {
  const meets = (i: number, axis: number, from: number, size: number): boolean => {
    const start = route[i + axis] ?? 0;
    const end = start + (route[i + 2 + axis] ?? 0) * (route[i + 4] ?? 0) * (route[i + 5] ?? 0);
    return Math.max(start, end) >= from && Math.min(start, end) < from + size;
  };
  for (let i = 0; i < route.length; i += FIELDS)
    if (meets(i, 1, area.y, area.height) && meets(i, 0, area.x, area.width)) yield segmentAt(route, i);
}

/** The first and last of a segment's cells, counted from its start, that lie in an area. It must be one of `segmentsIn`. */
export function stepsIn({ x, y, dx, dy, stride, count }: Segment, area: Rectangle): [first: number, last: number] {
  let [first, last] = [0, dx === 0 && dy === 0 ? 0 : stride * count];
  const clip = (start: number, step: number, from: number, size: number): void => {
    if (step === 0) return;
    const ends = [(from - start) * step, (from + size - 1 - start) * step];
    [first, last] = [Math.max(first, Math.min(...ends)), Math.min(last, Math.max(...ends))];
  };
  clip(x, dx, area.x, area.width);
  clip(y, dy, area.y, area.height);
  return [first, last];
}

/** The segments that leave a cell; failing those, the ones that end on it. */
export function segmentsFrom(analysis: Analysis, at: Spot): Segment[] {
  const leaving: Segment[] = [];
  const arriving: Segment[] = [];
  for (const segment of segmentsOf(analysis)) {
    const cells = segment.dx === 0 ? (at.y - segment.y) * segment.dy : (at.x - segment.x) * segment.dx;
    if (
      segment.x + segment.dx * cells !== at.x ||
      segment.y + segment.dy * cells !== at.y ||
      (segment.dx === 0 && segment.dy === 0)
    )
      continue;
    const index = cells / segment.stride;
    if (Number.isInteger(index) && index >= 0 && index <= segment.count)
      (index < segment.count ? leaving : arriving).push(segment);
  }
  return leaving.length > 0 ? leaving : arriving;
}

export const isString = (analysis: Analysis | undefined, { x, y }: Spot): boolean => analysis?.tones[y]?.[x] === "s";
