import type { JSX } from "preact";
import type { Run } from "../run/run.js";
import type { RunState } from "../run/state.js";
import { duration, plural } from "../ui/format.js";

type Words = [main: string, detail: string];

function debuggerWords({ shown, outcome, goal }: RunState): Words {
  if (!shown) return [goal ? "starting" : "tick 0", ""];
  const { tick, frontier, finished } = shown;
  if (outcome?.reason === "working" && !goal?.playing)
    return outcome.progress === undefined
      ? ["running", ` · ${plural(tick, "tick")}`]
      : ["seeking", ` · ${Math.floor(outcome.progress * 100)}%`];
  if (outcome?.reason === "lost") return [`tick ${tick}`, " · lost"];
  return [`tick ${tick}`, frontier > tick ? ` of ${frontier}${finished ? "" : "+"}` : ""];
}

function wordsOf(state: RunState, outdated: boolean): Words {
  const { phase, debugging, shown, outcome } = state;
  const { tick = 0, ending, milliseconds = 0 } = shown ?? {};
  const time = debugging || milliseconds === 0 ? "" : ` · ${duration(milliseconds)}`;
  if (phase === "ready") return ["ready", ""];
  if (outdated) return phase === "running" ? [`tick ${tick}`, " · replaying"] : ["out of date", " · run it again"];
  if (ending && outcome?.reason !== "working") {
    const reason = ending.exit === 0 || debugging ? "" : ` · ${ending.reason}`;
    return [`exit ${ending.exit}`, `${reason} · ${plural(tick, "tick")}${time}`];
  }
  if (phase === "waiting") return ["waiting for input", ""];
  if (debugging) return debuggerWords(state);
  return phase === "running" ? ["running", ` · ${plural(tick, "tick")}${time}`] : [`stopped at tick ${tick}`, time];
}

/** With `isLive` the panes show the live run, and nothing is left on the page of a run that is out of date. */
export function RunStatus({ run, isLive }: { run: Run; isLive: boolean }): JSX.Element {
  const outdated = run.outdated.value;
  const [main, detail] = isLive ? ["ready", ""] : wordsOf(run.state.value, outdated);
  return (
    <output class="run-status" aria-label="Run status" aria-busy={run.phase.value === "running"}>
      <strong class={run.ending.value?.exit && !outdated ? "failed" : ""}>{main}</strong>
      {detail}
    </output>
  );
}
