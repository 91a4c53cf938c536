// What the live run does at the chosen cell: each visit, with the stack before and after it.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { DetailedVisit, Language, Point, Trace } from "windrose-lang";
import { type Debugger, VISITS_A_PAGE } from "../debugger/debugger.js";
import { Pager } from "../debugger/Pager.js";
import { EmptyPop, Value } from "../debugger/Value.js";
import { colourOf } from "../grid/theme.js";
import type { LiveRun } from "../run/live.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { keepFocus } from "../ui/commands.js";
import { plural } from "../ui/format.js";
import { missInWords, timesInWords } from "./words.js";
import "./live.css";

interface Props {
  readonly debug: Debugger;
  readonly live: LiveRun;
  readonly language: Language;
  /** Makes a test of these pointers' meeting. */
  pin(pointers: readonly number[]): void;
}

const OBSTACLES = {
  off: "The live run is turned off in Options.",
  size: "The program or its input is too large for a live run.",
  options: "The program cannot run until its options are mended.",
};

function Stack({
  debug: { run },
  language,
  visit,
  side,
}: Props & { visit: DetailedVisit; side: "before" | "after" }): JSX.Element {
  const { tick, pointer, emptyPops, names } = visit;
  const after = side === "after";
  const values = visit[side];
  const below = (after ? visit.depthAfter : visit.depthBefore) - values.length;
  const pops = after ? 0 : emptyPops;
  if (after && !visit.hasRun) return <td class="muted">not run yet</td>;
  return (
    <td>
      {values.map((text, slot) => (
        <Value
          key={slot}
          name={names?.[side][slot]}
          follow={language.followsValues && (() => run.whatMade({ pointer, slot, after }, tick))}
        >
          {text}{" "}
        </Value>
      ))}
      {Array.from({ length: pops }, (_, i) => (
        <EmptyPop key={i} />
      ))}
      {below > 0 && <span class="muted">+{below.toLocaleString("en")}</span>}
      {values.length + pops === 0 && <span class="muted">–</span>}
    </td>
  );
}

function Row({ visit, ...props }: Props & { visit: DetailedVisit }): JSX.Element {
  const { run } = props.debug;
  const { tick, pointer, name } = visit;
  return (
    // The keyboard uses the button in the first cell, whose click reaches the row.
    <tr aria-current={run.debugging.value && run.tick.value === tick} onClick={() => run.goTo(tick)}>
      <td>
        <button type="button" class="link" aria-label={`Debug at tick ${tick}`}>
          {tick}
        </button>{" "}
      </td>
      <th scope="row" style={{ color: colourOf(pointer) }}>
        {name}{" "}
      </th>
      <Stack {...props} visit={visit} side="before" />
      <Stack {...props} visit={visit} side="after" />
    </tr>
  );
}

function Table({ visits, ...props }: Props & { visits: readonly DetailedVisit[] }): JSX.Element {
  const { language } = props;
  // Most keys change none of the visits that are listed, and laying the table out again would slow their painting.
  const key = JSON.stringify(visits);
  return useMemo(
    () => (
      <table onKeyDown={moveAmongButtons}>
        <thead>
          <tr>
            <th scope="col">tick</th>
            <th scope="col">
              <span class="unseen">pointer</span>
            </th>
            <th scope="col">{language.followsValues ? "stack before, top first" : "before"}</th>
            <th scope="col">after</th>
          </tr>
        </thead>
        <tbody>
          {visits.map((visit) => (
            <Row key={`${visit.tick} ${visit.pointer}`} {...props} visit={visit} />
          ))}
        </tbody>
      </table>
    ),
    [key, props.debug],
  );
}

const isAt = (cell: Point) => (other: Point | undefined) => other?.x === cell.x && other.y === cell.y;

/** What happens at this cell besides its visits. Failing that, what is most worth a look elsewhere. */
function Findings({ debug: { cells, editor }, language, trace, pin }: Props & { trace: Trace }): JSX.Element {
  const isHere = isAt(cells.chosen.value);
  const collision = trace.collisions.find(isHere);
  const miss = trace.misses.find((each) => isHere(each) || isHere(each.with));
  const linkTo = ({ x, y }: Point): JSX.Element => {
    const pick = (): void => {
      cells.picked.value = { x, y };
      cells.reveal({ x, y });
    };
    return (
      <button type="button" class="link" onMouseDown={keepFocus} onClick={pick}>
        {cells.nameOf({ x, y })}
      </button>
    );
  };
  if (collision)
    return (
      <p>
        {plural(collision.pointers.length, "pointer")} collide here at tick {collision.tick}.{" "}
        <button type="button" class="link" onMouseDown={keepFocus} onClick={() => pin(collision.pointers)}>
          Pin as a test
        </button>
      </p>
    );
  if (miss)
    return (
      <p class="miss">
        {missInWords(miss)}{" "}
        {language.edits.includes("meet") && (
          <button type="button" class="link" onMouseDown={keepFocus} onClick={() => editor.perform("meet")}>
            Make them meet
          </button>
        )}
      </p>
    );
  const [closest] = trace.misses.toSorted((a, b) => a.by - b.by);
  const told = trace.collisions.length === 0 ? closest : undefined;
  const pop = trace.emptyPops.some(isHere) ? undefined : trace.emptyPops.find((each) => !isAt(each)(told));
  return (
    <>
      {told && (
        <p class="muted">
          {told.first.name} and {told.second.name} miss by {plural(told.by, "tick")} at{linkTo(told)}
        </p>
      )}
      {pop && <p class="muted">An empty stack is popped at{linkTo(pop)}</p>}
    </>
  );
}

/** Their values are those at the debugger's tick, or else where the live run stopped. */
function Variables({ debug: { run, cells }, live, trace }: Props & { trace: Trace }): JSX.Element | null {
  const snapshot = run.debugging.value ? run.shown.value : live.result.value?.snapshot;
  const variables = snapshot?.inspection?.variables ?? [];
  if (!snapshot || variables.length === 0) return null;
  const more = trace.variableCount - variables.length;
  return (
    <ul class="variables" aria-label="Variables" onKeyDown={moveAmongButtons}>
      <li class="muted" role="none">
        Variables at tick {snapshot.tick}
      </li>
      {variables.map(({ at, text }) => (
        <li key={`${at.x} ${at.y}`}>
          <Value name={cells.nameOf(at)} follow={() => run.whoWrote(at, snapshot.tick)}>
            {text}
          </Value>
        </li>
      ))}
      {more > 0 && <li class="muted">and {more.toLocaleString("en")} more</li>}
    </ul>
  );
}

export function CellPane(props: Props): JSX.Element {
  const { debug, live } = props;
  const [obstacle, result] = [live.obstacle.value, live.result.value];
  const { view, visits } = result?.snapshot?.inspection ?? {};
  const { cell = debug.cells.chosen.value, from = 0 } = view?.visits ?? {};
  const isCut =
    (visits?.until ?? Infinity) < (result?.snapshot?.tick ?? 0) ||
    result?.stop === "budget" ||
    result?.stop === "memory";
  const horizon = isCut ? ` in ${plural(visits?.until ?? result?.snapshot?.tick ?? 0, "tick")}` : "";
  const isUnanswered = result?.stop === "input" && visits?.total === 0;
  const count = visits && (isUnanswered ? "not run before the input" : timesInWords(visits.total) + horizon);
  const name = debug.cells.nameOf(cell);
  return (
    <section
      class={`card pane cell ${live.outdated.value ? "outdated" : ""}`}
      aria-label="Cell"
      aria-busy={live.outdated.value}
    >
      <div class="pane-head">
        <h2>
          {[debug.editor.grid ? `Cell ${name}` : name.replace("line", "Line"), count].filter(Boolean).join(" · ")}
        </h2>
        <Pager
          noun="visits"
          from={from}
          count={VISITS_A_PAGE}
          size={visits?.total ?? 0}
          onTurn={(to) => (debug.firstVisit.value = to)}
        />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <div class="visits" tabIndex={0} translate={false}>
        {obstacle && <p class="muted">{OBSTACLES[obstacle]}</p>}
        {visits?.total === 0 && (
          <p class="muted">
            {isUnanswered
              ? "Type some input in stdin to see the run from there on."
              : "Put the cursor on an instruction to see each visit to it."}
          </p>
        )}
        {visits && visits.total > 0 && <Table {...props} visits={visits.visits} />}
      </div>
      {result?.trace && (
        <div class="findings">
          <Findings {...props} trace={result.trace} />
          <Variables {...props} trace={result.trace} />
        </div>
      )}
    </section>
  );
}
