import type { JSX } from "preact";
import { duration, plural } from "../ui/format.js";
import { run } from "./controller.js";

function debuggerWords(): [main: string, detail: string] {
  const { reason, progress } = run.outcome.value ?? {};
  const [tick, frontier] = [run.tick.value, run.frontier.value];
  if (run.plan.value && reason === "working" && !run.playing.value)
    return progress === undefined
      ? ["running", ` · ${plural(tick, "tick")}`]
      : ["seeking", ` · ${Math.floor(progress * 100)}%`];
  if (reason === "lost") return [`tick ${tick}`, " · lost"];
  return [`tick ${tick}`, frontier > tick ? ` of ${frontier}${run.finished.value ? "" : "+"}` : ""];
}

function words(): [main: string, detail: string] {
  const [tick, ending, phase] = [run.tick.value, run.ending.value, run.phase.value];
  const time = run.debugging.value || run.milliseconds.value === 0 ? "" : ` · ${duration(run.milliseconds.value)}`;
  const isSearching = run.plan.value && run.outcome.value?.reason === "working";
  if (ending && !isSearching)
    return [
      `exit ${ending.exit}`,
      `${ending.exit === 0 || run.debugging.value ? "" : ` · ${ending.reason}`} · ${plural(tick, "tick")}${time}`,
    ];
  if (phase === "idle") return ["ready", ""];
  if (phase === "waiting") return ["waiting for input", ""];
  if (run.debugging.value)
    return run.version.value === undefined && phase === "running" ? ["starting", ""] : debuggerWords();
  return phase === "running" ? ["running", ` · ${plural(tick, "tick")}${time}`] : [`stopped at tick ${tick}`, time];
}

export function RunStatus(): JSX.Element {
  const [main, detail] = words();
  return (
    <output class="run-status" aria-label="Run status" aria-busy={run.phase.value === "running"}>
      <strong class={run.ending.value?.exit ? "failed" : ""}>{main}</strong>
      {detail}
    </output>
  );
}
