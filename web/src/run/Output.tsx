import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { download } from "../ui/download.js";
import { byteSize } from "../ui/format.js";
import { run } from "./controller.js";
import { KEPT_BYTES, SHOWN_BYTES, type Stream } from "./stream.js";

/** Laying out more than this at every frame would slow the page. */
const SHOWN_WHILE_RUNNING = 4096;

export function Output({ name, stream, hint }: { name: string; stream: Stream; hint: string }): JSX.Element {
  const log = useRef<HTMLPreElement>(null);
  const following = useRef(true);
  const length = stream.length.value;
  const running = run.phase.value === "running";
  const shown = running ? SHOWN_WHILE_RUNNING : SHOWN_BYTES;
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
    <div class={`card pane ${name}`}>
      <div class="pane-head">
        <h2>{name}</h2>
        {length > shown && (
          <span>
            last {byteSize(shown)} of {byteSize(length)}
          </span>
        )}
        {length > SHOWN_BYTES && (
          <button type="button" class="link" onClick={() => download(`${name}.txt`, [...stream.kept])}>
            Download {length > KEPT_BYTES ? `the first ${byteSize(KEPT_BYTES)}` : "all"}
          </button>
        )}
      </div>
      {length === 0 && <p class="hint">{hint}</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <pre ref={log} role="log" aria-label={name} aria-busy={running} tabIndex={0} onScroll={onScroll}>
        {stream.tail(shown)}
      </pre>
    </div>
  );
}
