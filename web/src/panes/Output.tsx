import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { newClient } from "../engine/browser.js";
import { fromWholeCharacter, lengthOf, offsetOf, textOf } from "../run/excerpt.js";
import type { Run } from "../run/run.js";
import { download } from "../ui/download.js";
import { byteSize } from "../ui/format.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";
import { mostShown } from "./layout.js";

/** How much of a stream its pane shows, and how much of it can be downloaded. */
export const SHOWN_BYTES = 128 * 1024;
const DOWNLOAD_BYTES = 64 * 2 ** 20;
/** Laying out more characters than this at every frame would slow the page. */
const SHOWN_WHILE_RUNNING = 4096;

type Name = "stdout" | "stderr";

async function save(run: Run, name: Name, length: number): Promise<void> {
  const engine = newClient();
  notify(`Gathering ${name}…`);
  try {
    download(`${name}.txt`, [await run.transcribe(engine, name, Math.min(length, DOWNLOAD_BYTES))]);
  } catch (error) {
    raiseAlert(`Could not gather ${name}: ${messageOf(error)}.`);
  }
  engine.end();
}

/** The index of the character of `text` that was clicked, if any was. */
function characterAt(text: Text, { clientX, clientY }: MouseEvent): number | undefined {
  // The click has put the caret on one side of it or the other.
  const selection = getSelection();
  if (!selection?.isCollapsed || selection.anchorNode !== text) return undefined;
  const range = document.createRange();
  return [selection.anchorOffset, selection.anchorOffset - 1].find((index) => {
    if (index < 0 || index >= text.length) return false;
    range.setStart(text, index);
    range.setEnd(text, index + 1);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    return clientX >= left && clientX <= right && clientY >= top - 2 && clientY <= bottom + 2;
  });
}

export function Output({ run, name, hint }: { run: Run; name: Name; hint: string }): JSX.Element {
  const log = useRef<HTMLPreElement>(null);
  const following = useRef(true);
  const excerpt = run.shown.value?.[name];
  const length = lengthOf(excerpt);
  const held = fromWholeCharacter(excerpt).bytes.length;
  const outdated = run.outdated.value;
  const running = run.phase.value === "running";
  const whole = useMemo(() => textOf(excerpt), [excerpt]);
  const racing = running && (run.playing.value || run.outcome.value?.reason === "working");
  const most = racing ? SHOWN_WHILE_RUNNING : mostShown(whole);
  const text = whole.slice(-most).replace(/^[\udc00-\udfff]/, "");
  const shown = text === whole ? held : new TextEncoder().encode(text).length;
  const askable = name === "stdout" && length > 0 && !outdated && (run.debugging.value || !running);
  const ask = (event: MouseEvent): void => {
    const node = log.current?.firstChild;
    const index = askable && node instanceof Text ? characterAt(node, event) : undefined;
    if (index !== undefined) run.whoPrinted(offsetOf(excerpt, whole.length - text.length + index));
  };
  if (length === 0) following.current = true;
  useLayoutEffect(() => {
    if (following.current && length > 0) log.current?.scrollTo(0, log.current.scrollHeight);
  });
  const onScroll = ({
    currentTarget: { scrollTop, scrollHeight, clientHeight },
  }: {
    currentTarget: HTMLElement;
  }): void => {
    following.current = scrollTop + clientHeight > scrollHeight - 24;
  };
  return (
    <div class={`card pane ${name} ${outdated ? "outdated" : ""}`}>
      <div class="pane-head">
        <h2>{name}</h2>
        {outdated && !running && length > 0 && <span>from before your change</span>}
        {length > shown && (
          <span>
            last {byteSize(shown)} of {byteSize(length)}
          </span>
        )}
        {length > (racing ? held : shown) && (
          <button type="button" class="link" onClick={() => save(run, name, length)}>
            Download {length > DOWNLOAD_BYTES ? `the first ${byteSize(DOWNLOAD_BYTES)}` : "all"}
          </button>
        )}
      </div>
      {length === 0 && <p class="hint">{hint}</p>}
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the keyboard finds a print by an output breakpoint */}
      <pre
        ref={log}
        class={askable ? "askable" : ""}
        role="log"
        aria-label={name}
        aria-busy={running}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
        tabIndex={0}
        onScroll={onScroll}
        onClick={ask}
      >
        {text}
      </pre>
    </div>
  );
}
