// Describes a run for the page. A machine can be a gigabyte, so only the windows on it that the page asks for are sent.
import type {
  Area,
  Cell,
  ChangedCell,
  Description,
  DetailedVisit,
  Family,
  Heading,
  Heat,
  Memory,
  Point,
  Recent,
  Session,
  Timetable,
  Trace,
  Visits,
} from "windrose-lang";

const HEAT_MILLISECONDS = 15;
/** The turns of pointers that a replay for visits or a trace may take, which bounds its time however many there are. */
const REPLAY_WORK = 200_000;
const NO_CELLS = { x: 0, y: 0, width: 0, height: 0 };
const NO_POINTERS = { from: 0, count: 0, slots: 0 };

interface Range {
  readonly from: number;
  readonly count: number;
}

/** What the page wants to see of a run, besides its tick and output. */
export interface View {
  /** The cells in view. */
  readonly area?: Area;
  /** A page of the pointers, each with this many slots of its memory. */
  readonly pointers?: Range & { readonly slots: number };
  /** The id of a pointer whose place is wanted, on whichever page it is. */
  readonly followed?: number | undefined;
  /** Whether to tell of the last ticks. */
  readonly recent?: boolean;
  /** Whether to tell of the whole run's splits, merges and halts. */
  readonly family?: boolean;
  /** A page of the visits to a cell. */
  readonly visits?: (Range & { readonly cell: Cell }) | undefined;
  /** A cell of which to say how the run first leaves it. */
  readonly exitFrom?: Cell | undefined;
  /** The cells in which to list arrivals, along with all else that a trace finds. */
  readonly trace?: Area | undefined;
  /** Cells whose values are wanted. By default they are the variables that the trace finds. */
  readonly variables?: readonly Point[];
  readonly timetable?: Range;
  /** The cells whose runs are to be counted. */
  readonly heat?: Area | undefined;
  /** More of one pointer's memory, and of the text of one long value in it. */
  readonly memory?:
    | (Range & { readonly id: number; readonly value?: (Range & { slot: number }) | undefined })
    | undefined;
}

export interface Inspection extends Description {
  /** The view that this answers. `changes` and `positions` are placed from the corner of its area. */
  readonly view: View & { readonly area: Area };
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
  readonly visits: Visits<DetailedVisit> | undefined;
  readonly exit: Heading | undefined;
  readonly trace: Trace | undefined;
  readonly variables: readonly { readonly at: Point; readonly text: string }[];
  readonly timetable: Timetable | undefined;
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
  const { area = NO_CELLS, pointers = NO_POINTERS, followed, memory } = view;
  const { recent = false, visits, exitFrom, timetable, ...wanted } = quick ? ({} as View) : view;
  const trace = wanted.trace && session.trace(wanted.trace, { work: REPLAY_WORK });
  const variables = view.variables ?? trace?.variables ?? [];
  const values = session.values([...variables]);
  const visitsTo = (cell: Cell, range: Range): Visits<DetailedVisit> =>
    session.visits(cell, { ...range, details: true, work: REPLAY_WORK });
  const { pointerCount } = session.describe({ count: 0 });
  const lastPage = Math.floor(Math.max(0, pointerCount - 1) / Math.max(1, pointers.count)) * pointers.count;
  const from = Math.min(pointers.from, lastPage);
  const index = followed === undefined ? undefined : session.indexOf(followed);
  return {
    ...session.describe({ ...pointers, from, changes: recent }),
    view: { ...view, area },
    from,
    changes: session.changes(area.x, area.y, area.width, area.height),
    positions: oneToACell(session.positions(area), area),
    followedAt: index === undefined ? index : session.describe({ from: index, count: 1, slots: 0 }).pointers[0]?.at,
    recent: recent ? session.recent() : undefined,
    family: view.family && family ? session.family() : undefined,
    heat: wanted.heat && session.heat(wanted.heat, HEAT_MILLISECONDS),
    visits: visits && visitsTo(visits.cell, { from: visits.from, count: visits.count }),
    exit: exitFrom && visitsTo(exitFrom, { from: 0, count: 1 }).visits[0]?.leaves,
    trace,
    variables: variables.map((at, i) => ({ at, text: values[i] ?? "" })),
    timetable: timetable && session.timetable(timetable),
    memory: memory && session.memory(memory.id, memory),
    value: memory?.value && session.spell(memory.id, memory.value.slot, memory.value),
  };
}
