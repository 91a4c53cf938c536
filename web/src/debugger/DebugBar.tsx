import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { breakpoints, isSet, toggleBreakpoint } from "../run/breakpoints.js";
import { run } from "../run/controller.js";
import { SPEEDS, speed } from "../run/pace.js";
import { RunStatus } from "../run/RunStatus.js";
import { openDialog } from "../ui/dialogs.js";
import { plural } from "../ui/format.js";
import { editor } from "../workspace/workspace.js";
import { chosen, inText, nameOfCell, parseCell, picked, reveal } from "./cells.js";
import { followed, inspection, showsHeat } from "./inspection.js";
import { Jump, parseCount } from "./Jump.js";
import { Spoken } from "./Spoken.js";
import { Timeline } from "./Timeline.js";

function goToTick(text: string): string | undefined {
  const tick = parseCount(text);
  if (tick === undefined) return "A tick is a whole number below 2^53, as in 1200 or 1e9.";
  void run.goTo(tick);
  return undefined;
}

function goToCell(text: string): string | undefined {
  const cell = parseCell(text);
  if (!cell) return "A cell is two whole numbers, as in 3, -4 or 1e30, 0.";
  followed.value = undefined;
  picked.value = cell;
  reveal(cell);
  return undefined;
}

/** What is known of the chosen cell that the grid cannot show in full. */
function aboutChosen(): string {
  const seen = inspection.value;
  if (!seen) return "";
  const { x, y } = inText(chosen.value);
  const changed = seen.changes.find(
    (each) => seen.window.x + BigInt(each.x) === x && seen.window.y + BigInt(each.y) === y,
  );
  const facts = changed
    ? [`holds ${changed.text}${changed.glyph ? ` '${changed.glyph}'` : ""} (${changed.change})`]
    : [];
  const count = x >= 0n && x < seen.heatWidth ? seen.heat?.counts[Number(y) * seen.heatWidth + Number(x)] : undefined;
  if (seen.heat && seen.heat.tick !== seen.tick)
    return `Counting runs: at tick ${seen.heat.tick.toLocaleString("en")}…`;
  if (count !== undefined) facts.push(`has run ${plural(count, "time")}`);
  return facts.length > 0 ? `${nameOfCell(chosen.value)} ${facts.join(" and ")}.` : "";
}

/** Why the run has paused here; else what the last tick did. */
function Note(): JSX.Element {
  const { reason, message } = run.outcome.value ?? {};
  const { lost, events = [] } = inspection.value?.recent ?? {};
  // A collision matters most, and the note has room for little else.
  const told = events.toSorted((a, b) => Number(b.kind === "merge") - Number(a.kind === "merge")).slice(0, 2);
  const news = message
    ? [reason === "breakpoint" ? "Breakpoint:" : "", message]
    : [...told.map(({ text }) => text), lost];
  const ending = run.ending.value;
  const text = [ending?.exit && `The run ends here: ${ending.reason}.`, ...news, aboutChosen()]
    .filter(Boolean)
    .join(" ");
  return (
    <output class={`note ${lost ? "lost" : ""}`} aria-label="What happened" aria-busy={run.phase.value === "running"}>
      {text || <span class="muted">Pick a character of the output to see what printed it.</span>}
    </output>
  );
}

function Tools(): JSX.Element {
  const here = { kind: "cell", ...chosen.value } as const;
  const { length } = breakpoints.value;
  return (
    <div class="debug-tools">
      <button type="button" aria-keyshortcuts="Shift+F8" title="Shift+F8" onClick={() => run.continueBackwards()}>
        Back to breakpoint
      </button>
      <button
        type="button"
        aria-keyshortcuts="F9"
        title={`Pause at ${nameOfCell(here)} (F9)`}
        aria-pressed={isSet(here)}
        onClick={() => toggleBreakpoint(here)}
      >
        Break here
      </button>
      <button type="button" aria-haspopup="dialog" onClick={() => openDialog("breakpoints")}>
        Breakpoints{length > 0 && ` (${length})`}
      </button>
      {editor.value?.grid && (
        <button
          type="button"
          title={`Go to the last write to ${nameOfCell(here)}`}
          onClick={() => run.whoWrote(chosen.value)}
        >
          Who wrote this?
        </button>
      )}
      <button type="button" aria-pressed={showsHeat.value} onClick={() => (showsHeat.value = !showsHeat.value)}>
        Heat map
      </button>
      <select
        aria-label="Speed"
        value={speed.value}
        onChange={(event) => (speed.value = Number(event.currentTarget.value))}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each === Infinity ? "full speed" : `${plural(each, "tick")}/s`}
          </option>
        ))}
      </select>
      {editor.value?.grid && <Jump label="Go to cell" go={goToCell} />}
    </div>
  );
}

export function DebugBar(): JSX.Element {
  const step = useRef<HTMLButtonElement>(null);
  // Enter is to step, not to press Debug again.
  useSignalEffect(() => {
    if (run.debugging.value && document.activeElement?.matches("header [aria-pressed]")) step.current?.focus();
  });
  return (
    <div class={`card debug-bar ${run.debugging.value ? "open" : ""}`}>
      <div class="transport">
        <button type="button" onClick={() => run.restart()}>
          Restart
        </button>
        <button type="button" aria-keyshortcuts="Shift+F10" title="Shift+F10" onClick={() => run.stepBack()}>
          Step back
        </button>
        <button ref={step} type="button" aria-keyshortcuts="F10" title="F10" onClick={() => run.step()}>
          Step
        </button>
        <button type="button" aria-pressed={run.playing.value} onClick={() => run.play()}>
          Play
        </button>
        <button type="button" aria-keyshortcuts="F8" title="F8" onClick={() => run.continue()}>
          Continue
        </button>
      </div>
      <RunStatus />
      <Spoken />
      <Timeline />
      <Jump label="Go to tick" go={goToTick} />
      {run.debugging.value && (
        <div class="debug-more">
          <Note />
          <Tools />
        </div>
      )}
    </div>
  );
}
