import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { newClient } from "../engine/browser.js";
import { lengthOf, tailOf } from "../run/excerpt.js";
import { type LiveRun, stopInWords } from "../run/live.js";
import type { Run } from "../run/run.js";
import { Stream } from "../streams/Stream.js";
import { download } from "../ui/download.js";
import { byteSize } from "../ui/format.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";
import { HexButton } from "./HexButton.js";

/** How much of a stream its pane shows, and how much of it can be downloaded. */
export const SHOWN_BYTES = 128 * 1024;
const DOWNLOAD_BYTES = 64 * 2 ** 20;
/** Cutting more bytes than this into pieces at every frame would slow the page. */
const SHOWN_WHILE_RUNNING = 4096;

type Name = "stdout" | "stderr";

async function save(run: Run, name: Name, length: number): Promise<void> {
  const engine = newClient("download");
  notify(`Gathering ${name}…`);
  try {
    download(`${name}.txt`, [await run.transcribe(engine, name, Math.min(length, DOWNLOAD_BYTES))]);
  } catch (error) {
    raiseAlert(`Could not gather ${name}: ${messageOf(error)}.`);
  }
  engine.end();
}

interface Props {
  readonly run: Run;
  readonly live: LiveRun;
  readonly name: Name;
  readonly hint: string;
}

/** A stream of the visitor's run; or, when they have none of the program as it is now, of the live run. */
export function Output({ run, live, name, hint }: Props): JSX.Element {
  const [hex, setHex] = useState(false);
  // There is nothing to say of a program that has not been begun.
  const isBlank = useComputed(() => !/\S/.test(run.program.value.source)).value;
  const isLive = live.isShown.value;
  const result = isLive && !isBlank ? live.result.value : undefined;
  // A limit that only the live run has is no error of the program's.
  const liveSnapshot = name === "stderr" && result?.stop === "memory" ? undefined : result?.snapshot;
  const held = (isLive ? liveSnapshot : run.shown.value)?.[name];
  const length = lengthOf(held);
  const outdated = (isLive ? live : run).outdated.value;
  const running = run.phase.value === "running";
  const isFast = running && (run.playing.value || run.outcome.value?.reason === "working");
  const excerpt = useMemo(() => tailOf(held, isFast ? SHOWN_WHILE_RUNNING : Infinity), [held, isFast]);
  const shown = excerpt.bytes.length;
  const askable = name === "stdout" && length > 0 && !outdated && (run.debugging.value || !running);
  return (
    <div class={`card pane ${name} ${outdated ? "outdated" : ""}`}>
      <div class="pane-head">
        <h2>{name}</h2>
        {isLive && (name === "stdout" || length > 0) && (
          <span class="live" title="The program is run as you type. Options can turn that off.">
            {["live", result && name === "stdout" && stopInWords(result)].filter(Boolean).join(" · ")}
          </span>
        )}
        {outdated && !isLive && !running && length > 0 && <span>from before your change</span>}
        {length > shown && (
          <span>
            last {byteSize(shown)} of {byteSize(length)}
          </span>
        )}
        {!isLive && length > (held?.bytes.length ?? 0) && (
          <button type="button" class="link" onClick={() => save(run, name, length)}>
            Download {length > DOWNLOAD_BYTES ? `the first ${byteSize(DOWNLOAD_BYTES)}` : "all"}
          </button>
        )}
        {length > 0 && (
          <HexButton of={name === "stdout" ? "output" : "errors"} pressed={hex} onClick={() => setHex(!hex)} />
        )}
      </div>
      {length === 0 && <p class="hint">{result && name === "stdout" ? "Nothing is printed." : hint}</p>}
      <Stream
        name={name}
        excerpt={excerpt}
        // A screen reader would otherwise read the live output at every key.
        busy={running || isLive}
        hex={hex}
        onPick={askable ? (offset) => run.whoPrinted(offset, liveSnapshot?.tick) : undefined}
      />
    </div>
  );
}
