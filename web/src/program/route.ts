// Reads the engine's analysis.
import type { Analysis, Heading, Spot } from "windrose-lang";

export interface Leg extends Spot, Heading {
  readonly stride: number;
  readonly count: number;
  readonly speed: number;
}

const FIELDS = 7;

export function* legsOf({ route }: Pick<Analysis, "route">): Generator<Leg> {
  for (let i = 0; i < route.length; i += FIELDS) {
    const field = (index: number): number => route[i + index] ?? 0;
    yield { x: field(0), y: field(1), dx: field(2), dy: field(3), stride: field(4), count: field(5), speed: field(6) };
  }
}

/** The legs that leave a cell; failing those, the ones that end on it. */
export function legsFrom(analysis: Analysis, at: Spot): Leg[] {
  const leaving: Leg[] = [];
  const arriving: Leg[] = [];
  for (const leg of legsOf(analysis)) {
    const cells = leg.dx === 0 ? (at.y - leg.y) * leg.dy : (at.x - leg.x) * leg.dx;
    if (leg.x + leg.dx * cells !== at.x || leg.y + leg.dy * cells !== at.y || (leg.dx === 0 && leg.dy === 0)) continue;
    const index = cells / leg.stride;
    if (Number.isInteger(index) && index >= 0 && index <= leg.count) (index < leg.count ? leaving : arriving).push(leg);
  }
  return leaving.length > 0 ? leaving : arriving;
}

export const isString = (analysis: Analysis | undefined, { x, y }: Spot): boolean => analysis?.tones[y]?.[x] === "s";
