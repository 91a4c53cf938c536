import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { RunStatus } from "../panes/RunStatus.js";
import type { LiveRun } from "../run/live.js";
import { CommandButton } from "../ui/commands.js";
import { plural } from "../ui/format.js";
import { parseCell } from "./cells.js";
import type { DebuggerCommands } from "./commands.js";
import { type Debugger, SPEEDS, speed } from "./debugger.js";
import { Jump, parseCount } from "./Jump.js";
import { Spoken } from "./Spoken.js";
import { Timeline } from "./Timeline.js";
import { Operands } from "./Value.js";

interface Props {
  readonly debug: Debugger;
  readonly commands: DebuggerCommands;
}

export const focusStep = (): void => document.getElementById("step")?.focus();

function goToTick({ run }: Debugger, text: string): string | undefined {
  const tick = parseCount(text);
  if (tick === undefined) return "A tick is a whole number below 2^53, as in 1200 or 1e9.";
  run.goTo(tick);
  return undefined;
}

function goToCell({ cells, followed }: Debugger, text: string): string | undefined {
  const cell = parseCell(text);
  if (!cell) return "A cell is two whole numbers, as in 3, -4 or 1e30, 0.";
  followed.value = undefined;
  cells.picked.value = cell;
  cells.reveal(cell);
  return undefined;
}

/** What is known of the chosen cell that the grid cannot show in full. */
function aboutChosen({ run, cells }: Debugger): string {
  const seen = run.inspection.value;
  if (!seen) return "";
  const [{ x, y }, corner] = [cells.inText(cells.chosen.value), cells.inText(seen.view.area)];
  const heatWidth = seen.view.heat?.width ?? 0;
  const changed = seen.changes.find((each) => corner.x + BigInt(each.x) === x && corner.y + BigInt(each.y) === y);
  const facts = changed
    ? [`holds ${changed.text}${changed.glyph ? ` '${changed.glyph}'` : ""} (${changed.change})`]
    : [];
  const count = x >= 0n && x < heatWidth ? seen.heat?.counts[Number(y) * heatWidth + Number(x)] : undefined;
  if (seen.heat && seen.heat.tick !== run.tick.value)
    return `Counting runs: at tick ${seen.heat.tick.toLocaleString("en")}…`;
  if (count !== undefined) facts.push(`has run ${plural(count, "time")}`);
  return facts.length > 0 ? `${cells.nameOf(cells.chosen.value)} ${facts.join(" and ")}.` : "";
}

/** Why the run has paused here; else what the last tick did. */
function Note({ debug }: { debug: Debugger }): JSX.Element {
  const { run } = debug;
  const { reason, message } = run.outcome.value ?? {};
  const { lost, events = [] } = run.inspection.value?.recent ?? {};
  // A collision matters most, and the note has room for little else.
  const told = events.toSorted((a, b) => Number(b.kind === "merge") - Number(a.kind === "merge")).slice(0, 2);
  const news = message
    ? [reason === "breakpoint" ? "Breakpoint:" : "", message]
    : [...told.map(({ text }) => text), lost];
  const ending = run.ending.value;
  const text = [ending?.exit && `The run ends here: ${ending.reason}.`, ...news, aboutChosen(debug)]
    .filter(Boolean)
    .join(" ");
  return (
    <div class={`note ${lost ? "lost" : ""}`}>
      <output aria-label="What happened" aria-busy={run.phase.value === "running"}>
        {text || <span class="muted">Pick some output or a value to see what made it.</span>}
      </output>
      <Operands run={run} />
    </div>
  );
}

function Tools({ debug, commands }: Props): JSX.Element {
  const { run, cells, editor, showsHeat } = debug;
  const here = { kind: "cell", ...cells.chosen.value } as const;
  const { length } = run.breakpoints.all.value;
  return (
    <div class="debug-tools">
      <CommandButton command={commands.continueBackwards}>Back to breakpoint</CommandButton>
      <CommandButton
        command={commands.breakHere}
        title={`Pause at ${cells.nameOf(here)} (F9)`}
        aria-pressed={run.breakpoints.has(here)}
      >
        Break here
      </CommandButton>
      <CommandButton command={commands.breakpoints} aria-haspopup="dialog">
        Breakpoints{length > 0 && ` (${length})`}
      </CommandButton>
      {editor.grid && (
        <CommandButton command={commands.whoWrote} title={`Go to the last write to ${cells.nameOf(here)}`}>
          Who wrote this?
        </CommandButton>
      )}
      <CommandButton command={commands.heat} aria-pressed={showsHeat.value} />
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
      {editor.grid && <Jump label="Go to cell" go={(text) => goToCell(debug, text)} />}
    </div>
  );
}

export function DebugBar({ debug, commands, live }: Props & { live: LiveRun }): JSX.Element {
  const { run } = debug;
  // Enter is to step, not to press Debug again.
  useSignalEffect(() => {
    if (run.debugging.value && document.activeElement?.matches("header [aria-pressed]")) focusStep();
  });
  return (
    <div class={`card debug-bar ${run.debugging.value ? "open" : ""}`}>
      <div class="transport">
        <CommandButton command={commands.restart} class="backwards" />
        <CommandButton command={commands.stepBack} class="backwards" />
        <CommandButton command={commands.step} id="step" />
        <CommandButton command={commands.play} aria-pressed={run.playing.value}>
          Play
        </CommandButton>
        <CommandButton command={commands.continue} />
      </div>
      <RunStatus run={run} isLive={live.isShown.value} />
      <Spoken debug={debug} />
      <Timeline debug={debug} />
      <Jump label="Go to tick" go={(text) => goToTick(debug, text)} />
      {run.debugging.value && (
        <div class="debug-more">
          <Note debug={debug} />
          <Tools debug={debug} commands={commands} />
        </div>
      )}
    </div>
  );
}
