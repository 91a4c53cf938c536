import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { captionOf } from "../stage/scene.js";
import type { Player } from "./player.js";
import { Screen } from "./Screen.js";

/** In ticks a second. */
const SPEEDS = { Slow: 3, Normal: 12, Fast: 150, Fastest: 1e7 };

function Prompt({ player }: { player: Player }): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  const send = (ending: string, last: boolean): void => {
    if (!box.current) return;
    player.send(box.current.value + ending, last);
    box.current.value = "";
  };
  // An embed that opens at a prompt must not take the focus from the page around it.
  useLayoutEffect(() => void (document.hasFocus() && box.current?.focus()), []);
  return (
    <div class="prompt">
      <input
        ref={box}
        aria-label="stdin"
        placeholder="The program asks for input. Enter sends a line."
        autocapitalize="off"
        onKeyDown={(event) => event.key === "Enter" && !event.isComposing && send("\n", false)}
      />
      <button type="button" onClick={() => send("", true)}>
        End input
      </button>
    </div>
  );
}

function Log({ name, text, busy }: { name: string; text: string; busy: boolean }): JSX.Element {
  const log = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => void log.current?.scrollTo(0, log.current.scrollHeight), [text]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
    <pre ref={log} class={name} role="log" aria-label={name} aria-busy={busy} tabIndex={0}>
      {text}
    </pre>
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

export function Embed({ player }: { player: Player }): JSX.Element {
  const scene = player.scene.value;
  const playing = player.playing.value || (scene?.state === "working" && !player.failure.value);
  const busy = playing && scene?.state !== "input";
  return (
    <>
      <Screen player={player} />
      <div class="streams">
        <Log name="stdout" text={scene?.stdout ?? ""} busy={busy} />
        {scene?.stderr && <Log name="stderr" text={scene.stderr} busy={busy} />}
      </div>
      {player.failure.value && (
        <p role="alert" class="error">
          {player.failure}
        </p>
      )}
      {scene?.state === "input" && <Prompt player={player} />}
      <div class="controls">
        <button type="button" class="primary" onClick={() => (playing ? player.pause() : player.play())}>
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => player.step(-1)}>
          Step back
        </button>
        <button type="button" onClick={() => player.step(1)}>
          Step
        </button>
        <button type="button" onClick={() => player.restart()}>
          Restart
        </button>
        <select
          aria-label="Speed"
          value={player.speed.value}
          onChange={(event) => (player.speed.value = Number(event.currentTarget.value))}
        >
          {Object.entries(SPEEDS).map(([name, speed]) => (
            <option key={name} value={speed}>
              {name}
            </option>
          ))}
        </select>
        <output aria-label="Run status" aria-busy={busy}>
          {scene && captionOf(scene)}
        </output>
        <FullPage fragment={player.fragment.value} />
      </div>
    </>
  );
}
