// The worker's side of an inspection: only windows of the machine ever cross to the page.
import type { Area, ChangedCell, Description, Family, Heat, Point, Recent, Session } from "windrose-lang";

export const POINTERS_A_PAGE = 100;
const HEAT_MILLISECONDS = 15;

export interface Wanted {
  /** The cells in view. */
  readonly area: Area;
  /** The index of the first pointer to describe. */
  readonly from: number;
  readonly followed: number | undefined;
  /** Trails and changes take a replay, which a run at full speed can do without. */
  readonly recent: boolean;
  readonly family: boolean;
  readonly heat: Area | undefined;
}

export interface Inspected extends Description {
  readonly tick: number;
  readonly from: number;
  readonly changes: readonly ChangedCell[];
  /** As Session.positions, but only the oldest on each cell. */
  readonly positions: Float64Array;
  readonly followedAt: Point | undefined;
  readonly recent: Recent | undefined;
  readonly family: Family | undefined;
  readonly heat: Heat | undefined;
}

/** Where pointers do not collide, millions can be in view, and painting them all would freeze the page. */
function oneToACell(positions: Float64Array, { width, height }: Area): Float64Array {
  const taken = new Uint8Array(width * height);
  const kept: number[] = [];
  for (let i = 0; i < positions.length; i += 5) {
    const cell = (positions[i + 2] ?? 0) * width + (positions[i + 1] ?? 0);
    if (taken[cell]) continue;
    taken[cell] = 1;
    kept.push(...positions.subarray(i, i + 5));
  }
  return Float64Array.from(kept);
}

export function inspect(session: Session, { area, followed, recent, family, heat, ...page }: Wanted): Inspected {
  const { pointerCount } = session.describe({ count: 0 });
  const from = Math.min(page.from, Math.floor(Math.max(0, pointerCount - 1) / POINTERS_A_PAGE) * POINTERS_A_PAGE);
  const index = followed === undefined ? undefined : session.indexOf(followed);
  return {
    ...session.describe({ from, count: POINTERS_A_PAGE, slots: 12, changes: recent }),
    tick: session.tick,
    from,
    changes: session.changes(area.x, area.y, area.width, area.height),
    positions: oneToACell(session.positions(area), area),
    followedAt: index === undefined ? index : session.describe({ from: index, count: 1, slots: 0 }).pointers[0]?.at,
    recent: recent ? session.recent() : undefined,
    family: family ? session.family() : undefined,
    heat: heat && session.heat(heat, HEAT_MILLISECONDS),
  };
}
