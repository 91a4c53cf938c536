// Describes a run for the page. A machine can be a gigabyte, so only the windows on it that the page asks for are sent.
import type { Area, ChangedCell, Description, Family, Heat, Memory, Point, Recent, Session } from "windrose-lang";

const HEAT_MILLISECONDS = 15;

interface Range {
  readonly from: number;
  readonly count: number;
}

/** What the page wants to see of a run, besides its tick and output. */
export interface View {
  /** The cells in view. */
  readonly area: Area;
  /** A page of the pointers, each with this many slots of its memory. */
  readonly pointers: Range & { readonly slots: number };
  /** The id of a pointer whose place is wanted, on whichever page it is. */
  readonly followed?: number | undefined;
  /** Whether to tell of the last ticks, and of the whole run's splits, merges and halts. */
  readonly history?: boolean;
  /** The cells whose runs are to be counted. */
  readonly heat?: Area | undefined;
  /** More of one pointer's memory, and of the text of one long value in it. */
  readonly memory?:
    | (Range & { readonly id: number; readonly value?: (Range & { slot: number }) | undefined })
    | undefined;
}

export interface Inspection extends Description {
  /** The view that this answers. `changes` and `positions` are placed from the corner of its area. */
  readonly view: View;
  /** The index of the first of `pointers`. */
  readonly from: number;
  readonly changes: readonly ChangedCell[];
  /** As Session.positions gives them, but only the oldest pointer on each cell. */
  readonly positions: Float64Array;
  readonly followedAt: Point | undefined;
  readonly recent: Recent | undefined;
  readonly family: Family | undefined;
  /** Counting takes several turns in a long run: it is complete when its tick is the run's. */
  readonly heat: Heat | undefined;
  readonly memory: Memory | undefined;
  readonly value: ReturnType<Session["spell"]>;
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

/** With `quick`, it leaves out what takes a replay to find. `family` says whether the page lacks the present one. */
export function inspect(
  session: Session,
  view: View,
  { quick, family }: Record<"quick" | "family", boolean>,
): Inspection {
  const { area, pointers, followed, memory } = view;
  const recent = Boolean(view.history) && !quick;
  const { pointerCount } = session.describe({ count: 0 });
  const lastPage = Math.floor(Math.max(0, pointerCount - 1) / Math.max(1, pointers.count)) * pointers.count;
  const from = Math.min(pointers.from, lastPage);
  const index = followed === undefined ? undefined : session.indexOf(followed);
  return {
    ...session.describe({ ...pointers, from, changes: recent }),
    view,
    from,
    changes: session.changes(area.x, area.y, area.width, area.height),
    positions: oneToACell(session.positions(area), area),
    followedAt: index === undefined ? index : session.describe({ from: index, count: 1, slots: 0 }).pointers[0]?.at,
    recent: recent ? session.recent() : undefined,
    family: view.history && family ? session.family() : undefined,
    heat: view.heat && !quick ? session.heat(view.heat, HEAT_MILLISECONDS) : undefined,
    memory: memory && session.memory(memory.id, memory),
    value: memory?.value && session.spell(memory.id, memory.value.slot, memory.value),
  };
}
