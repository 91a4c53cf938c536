// The run from tick 0 to its frontier: a lane for each pointer, or the number of them when there are too many.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Family, Life, RunEvent } from "windrose-lang";
import { colourOf } from "../grid/theme.js";
import { plural } from "../ui/format.js";
import type { Debugger } from "./debugger.js";

const HEIGHT = 44;
const MARGIN = 10;
const MOST_LANES = 6;
const MOST_LIVES = 120;
/** The least distance between two events' buttons, in pixels. */
const EVENT_ROOM = 10;

type Scale = (tick: number) => number;

const laneCount = ({ lives }: Family): number => lives.reduce((most, { lane }) => Math.max(most, lane + 1), 1);
const fitsLanes = (all: Family): boolean =>
  all.complete && all.lives.length <= MOST_LIVES && laneCount(all) <= MOST_LANES;

/** The height of each pointer's lane. */
function heightsOf(all: Family): (id: number | undefined) => number | undefined {
  const lanes = laneCount(all);
  const gap = Math.min(16, 32 / Math.max(1, lanes - 1));
  const heights = new Map(all.lives.map(({ id, lane }) => [id, HEIGHT / 2 + (lane - (lanes - 1) / 2) * gap]));
  return (id) => (id === undefined ? id : heights.get(id));
}

function Lanes({ all, xOf, end }: { all: Family; xOf: Scale; end: number }): JSX.Element {
  const yOf = heightsOf(all);
  const pathOf = ({ id, parent, born, died = end, joined }: Life): string => {
    const [left, right, y] = [xOf(born), xOf(died), yOf(id)];
    const [from, to, bend] = [yOf(parent) ?? y, yOf(joined) ?? y, Math.min(14, (right - left) / 2)];
    const curve = (x: number, y0 = y, y1 = y): string =>
      `C${x + bend / 2} ${y0} ${x + bend / 2} ${y1} ${x + bend} ${y1}`;
    return `M${left} ${from}${curve(left, from, y)}H${right - bend}${curve(right - bend, y, to)}`;
  };
  return (
    <g class="lanes">
      {all.lives.toReversed().map((life) => (
        <path key={life.id} d={pathOf(life)} stroke={colourOf(life.id)} />
      ))}
    </g>
  );
}

function Census({ all: { census, censusTicks }, xOf, end }: { all: Family; xOf: Scale; end: number }): JSX.Element {
  const most = Math.max(1, ...census);
  const steps = census.map(
    (count, i) => `V${HEIGHT - 2 - (count / most) * 28}H${xOf(Math.min(end, (i + 1) * censusTicks))}`,
  );
  return (
    <g class="census">
      <path d={`M${xOf(0)} ${HEIGHT - 2}${steps.join("")}V${HEIGHT - 2}Z`} />
      <text x={xOf(0) + 8} y="10">
        up to {plural(most, "pointer")} at once
      </text>
    </g>
  );
}

function Events({ debug: { run, cells }, all, xOf }: { debug: Debugger; all: Family; xOf: Scale }): JSX.Element {
  const inLanes = fitsLanes(all);
  const yOf = heightsOf(all);
  const lastAt = new Map<number, number>();
  const placed = all.events.flatMap((event) => {
    const [x, y] = [xOf(event.tick), (inLanes && yOf(event.pointer)) || HEIGHT - 6];
    if ((!inLanes && event.kind !== "merge") || x - (lastAt.get(y) ?? -Infinity) < EVENT_ROOM) return [];
    lastAt.set(y, x);
    return [{ event, style: { left: `${x}px`, top: `${y}px`, "--pointer": colourOf(event.pointer) } }];
  });
  const visit = async ({ tick, at }: RunEvent): Promise<void> => {
    run.goTo(tick);
    // The move itself brings a pointer into sight, which need not be near the event.
    await run.settled();
    if (at) cells.reveal(at);
  };
  return (
    <>
      {placed.map(({ event, style }) => (
        <button
          key={`${event.tick} ${event.kind} ${event.pointer}`}
          type="button"
          class={`event ${event.kind}`}
          style={style}
          aria-label={`Tick ${event.tick}: ${event.text}`}
          title={`Tick ${event.tick}: ${event.text}`}
          onClick={() => visit(event)}
        />
      ))}
    </>
  );
}

export function Timeline({ debug }: { debug: Debugger }): JSX.Element {
  const { run, family } = debug;
  const box = useRef<HTMLDivElement>(null);
  const width = useSignal(0);
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(([entry]) => (width.value = entry?.contentRect.width ?? 0));
    if (box.current) sizes.observe(box.current);
    return () => sizes.disconnect();
  }, []);

  const { shown, goal } = run.state.value;
  const isEmpty = !shown || (run.outdated.value && !goal);
  const [all, end] = [family.value, isEmpty ? 0 : shown.frontier];
  const xOf: Scale = (tick) => MARGIN + (end === 0 ? 0 : (Math.min(tick, end) / end) * (width.value - 2 * MARGIN));
  // The handle stays under the hand while a seek catches up.
  const tick = goal?.move?.kind === "seek" ? goal.move.tick : (shown?.tick ?? 0);
  const Drawing = all && fitsLanes(all) ? Lanes : Census;
  const [drawing, events] = useMemo(
    () =>
      all
        ? [
            <Drawing key="drawing" all={all} xOf={xOf} end={end} />,
            <Events key="events" debug={debug} all={all} xOf={xOf} />,
          ]
        : [],
    [all, end, width.value],
  );
  return (
    <div class="timeline" ref={box}>
      <svg aria-hidden="true" height={HEIGHT}>
        {drawing ?? <path class="track" d={`M${MARGIN} ${HEIGHT / 2}H${Math.max(MARGIN, width.value - MARGIN)}`} />}
        {all && (
          <path class="now" d={`M${xOf(tick)} 4V${HEIGHT - 1}m0 -${HEIGHT - 5}m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0`} />
        )}
      </svg>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`tick ${tick} of ${end}`}
        min={0}
        max={end}
        value={tick}
        disabled={end === 0}
        onInput={(event) => run.goTo(Math.round(event.currentTarget.valueAsNumber))}
      />
      {events}
    </div>
  );
}
