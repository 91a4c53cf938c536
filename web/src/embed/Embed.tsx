import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Drawing } from "../drawing/drawing.js";
import { captionOf } from "../drawing/run.js";
import { languages } from "../engine/browser.js";
import { writeLink } from "../links/link.js";
import { linkOf } from "../links/moment.js";
import { lengthOf } from "../run/excerpt.js";
import { describeFailure, type Run } from "../run/run.js";
import { Stream } from "../streams/Stream.js";
import { Screen } from "./Screen.js";

/** In ticks a second. */
export const SPEEDS = { Slow: 3, Normal: 12, Fast: 150, Fastest: 1e7 };

function Prompt({ run }: { run: Run }): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  const send = (ending: string, ended: boolean): void => {
    if (!box.current) return;
    run.answer({ text: box.current.value + ending, ended });
    box.current.value = "";
  };
  // An embed that opens at a prompt must not take the focus from the page around it.
  useLayoutEffect(() => void (document.hasFocus() && box.current?.focus()), []);
  return (
    <div class="prompt">
      <input
        ref={box}
        aria-label="stdin"
        placeholder="Input: Enter sends a line"
        autocapitalize="off"
        onKeyDown={(event) => event.key === "Enter" && !event.isComposing && send("\n", false)}
      />
      <button type="button" onClick={() => send("", true)}>
        End input
      </button>
    </div>
  );
}

export function FullPage({ fragment }: { fragment: string }): JSX.Element {
  return (
    <a href={`./${fragment}`} target="_blank" rel="noopener">
      <img src="icon.svg" alt="" width="18" height="18" />
      Open in Windrose
    </a>
  );
}

/** The fragment that opens the playground on what is shown. */
function useFragment(run: Run): string {
  const fragment = useSignal(location.hash);
  useSignalEffect(() => {
    if (run.phase.value === "running") return;
    const moment = run.moment();
    const link = linkOf(run.program.value, moment.tick === 0 ? { answers: moment.answers } : moment);
    void writeLink(link, languages).then((written) => (fragment.value = written));
  });
  return fragment.value;
}

export function Embed({ run, drawing, speed }: { run: Run; drawing: Drawing; speed: Signal<number> }): JSX.Element {
  const state = run.state.value;
  const { phase, shown, goal, outcome } = state;
  const failure = run.failure.value;
  const playing = goal?.playing || outcome?.reason === "working";
  const busy = Boolean(playing) && phase !== "waiting";
  return (
    <>
      <Screen run={run} drawing={drawing} />
      <div class="streams">
        <Stream name="stdout" class="stdout" excerpt={shown?.stdout} busy={busy} />
        {lengthOf(shown?.stderr) > 0 && <Stream name="stderr" class="stderr" excerpt={shown?.stderr} busy={busy} />}
      </div>
      {failure && (
        <p role="alert" class="error">
          {describeFailure(failure, run.tick.value)}
        </p>
      )}
      {phase === "waiting" && <Prompt run={run} />}
      <div class="controls">
        <button type="button" class="primary" onClick={() => (playing ? run.stop() : run.play())}>
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => run.stepBack()}>
          Step back
        </button>
        <button type="button" onClick={() => run.step()}>
          Step
        </button>
        <button type="button" onClick={() => run.startOver()}>
          Restart
        </button>
        <select
          aria-label="Speed"
          value={speed.value}
          onChange={(event) => (speed.value = Number(event.currentTarget.value))}
        >
          {Object.entries(SPEEDS).map(([name, each]) => (
            <option key={name} value={each}>
              {name}
            </option>
          ))}
        </select>
        <output aria-label="Run status" aria-busy={busy}>
          {captionOf(state)}
        </output>
        <FullPage fragment={useFragment(run)} />
      </div>
    </>
  );
}
