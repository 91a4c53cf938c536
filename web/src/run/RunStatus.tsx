import type { JSX } from "preact";
import { duration, plural } from "../ui/format.js";
import { run } from "./controller.js";

function words(): [main: string, detail: string] {
  const tick = run.tick.value;
  const ending = run.ending.value;
  const time = duration(run.milliseconds.value);
  if (ending)
    return [
      `exit ${ending.exit}`,
      [...(ending.exit === 0 ? [] : [ending.reason]), plural(tick, "tick"), time].join(" · "),
    ];
  if (run.phase.value === "idle") return ["ready", ""];
  if (run.phase.value === "waiting") return ["waiting for input", ""];
  if (run.phase.value === "running") return ["running", `${plural(tick, "tick")} · ${time}`];
  return run.debugging.value ? [`tick ${tick}`, ""] : [`stopped at tick ${tick}`, time];
}

export function RunStatus(): JSX.Element {
  const [main, detail] = words();
  return (
    <output class="run-status" aria-label="Run status" aria-busy={run.phase.value === "running"}>
      <strong class={run.ending.value?.exit ? "failed" : ""}>{main}</strong>
      {detail && ` · ${detail}`}
    </output>
  );
}
