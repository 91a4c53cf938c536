// Reads the engine's analysis.
import type { Analysis, Heading, Spot } from "windrose-lang";

export interface Segment extends Spot, Heading {
  readonly stride: number;
  readonly count: number;
  readonly speed: number;
}

const FIELDS = 7;

export function* segmentsOf({ route }: Pick<Analysis, "route">): Generator<Segment> {
  for (let i = 0; i < route.length; i += FIELDS) {
    const field = (index: number): number => route[i + index] ?? 0;
    yield { x: field(0), y: field(1), dx: field(2), dy: field(3), stride: field(4), count: field(5), speed: field(6) };
  }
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
