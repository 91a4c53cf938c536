import type { JSX } from "preact";
import { run } from "../run/controller.js";
import { RunStatus } from "../run/RunStatus.js";

export function DebugBar(): JSX.Element {
  return (
    <div class="card debug-bar">
      <button type="button" onClick={() => run.restart()}>
        Restart
      </button>
      <button type="button" aria-keyshortcuts="F10" title="F10" onClick={() => run.step()}>
        Step
      </button>
      <button type="button" aria-keyshortcuts="F8" title="F8" onClick={() => run.continue()}>
        Continue
      </button>
      <RunStatus />
    </div>
  );
}
