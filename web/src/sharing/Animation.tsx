import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { newClient } from "../engine/browser.js";
import { readTheme } from "../grid/theme.js";
import { copyText } from "../ui/clipboard.js";
import { download } from "../ui/download.js";
import { messageOf } from "../ui/notices.js";
import type { Exported } from "./exported.js";
import { gifOf, MOST_FRAMES, type Stretch } from "./gif.js";
import { MOST_ROWS, timetableOf, timetableText } from "./timetable.js";

const USUAL_TICKS = 200;

function stretchOf(form: HTMLFormElement): Stretch {
  const data = new FormData(form);
  const whole = (name: string, label: string, least: number, most: number): number => {
    const text = `${data.get(name)}`.trim();
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new Error(`${label} is '${text}', but must be a whole number from ${least} to ${most}`);
  };
  const from = whole("from", "First tick", 0, Number.MAX_SAFE_INTEGER);
  const to = whole("to", "Last tick", from, Number.MAX_SAFE_INTEGER);
  return { from, to, framesPerSecond: whole("rate", "Frames a second", 1, 50) };
}

function Field({ label, name, usual }: { label: string; name: string; usual: number }): JSX.Element {
  return (
    <label>
      {label}
      <input name={name} inputMode="numeric" defaultValue={`${usual}`} />
    </label>
  );
}

export function Animation({ exported }: { exported: Exported }): JSX.Element {
  const progress = useSignal<number | undefined>(undefined);
  const result = useSignal({ text: "", failed: false });
  const job = useRef<AbortController | undefined>(undefined);
  useLayoutEffect(() => () => job.current?.abort(), []);

  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    if (job.current) return job.current.abort();
    job.current = new AbortController();
    const { signal } = job.current;
    result.value = { text: "", failed: false };
    try {
      const stretch = stretchOf(event.currentTarget as HTMLFormElement);
      progress.value = 0;
      const watcher = { signal, progress: (share: number) => (progress.value = share) };
      const { bytes, last } = await gifOf(exported.drawing(), exported, readTheme(), stretch, watcher);
      download(`${exported.name}.gif`, [bytes], "image/gif");
      const why = last.shown?.ending
        ? ", where the run ends"
        : last.phase === "waiting"
          ? ", where the run asks for input"
          : "";
      result.value = { text: `Saved ticks ${stretch.from} to ${last.shown?.tick}${why}.`, failed: false };
    } catch (error) {
      const failed = !signal.aborted;
      result.value = { text: failed ? `No GIF was made: ${messageOf(error)}.` : "Cancelled.", failed };
    }
    job.current = progress.value = undefined;
  };

  const copyTable = async ({ currentTarget: { form } }: { currentTarget: HTMLButtonElement }): Promise<void> => {
    if (job.current) return;
    const engine = newClient("table");
    job.current = new AbortController();
    job.current.signal.addEventListener("abort", () => engine.end(new Error("it was cancelled")));
    try {
      const reading = timetableOf(exported, stretchOf(form as HTMLFormElement), engine);
      const [{ rows }, copied] = await Promise.all([reading, copyText(reading.then(timetableText))]);
      if (!copied) throw new Error("the browser keeps the clipboard closed");
      result.value = { text: `Copied ticks ${rows[0]?.tick} to ${rows.at(-1)?.tick}.`, failed: false };
    } catch (error) {
      result.value = { text: `No table was copied: ${messageOf(error)}.`, failed: true };
    }
    engine.end();
    job.current = undefined;
  };

  const to = Math.max(USUAL_TICKS, exported.moment.tick ?? 0);
  return (
    <form class="animation" onSubmit={submit}>
      <div class="stretch">
        <Field label="First tick" name="from" usual={to - USUAL_TICKS} />
        <Field label="Last tick" name="to" usual={to} />
        <Field label="Frames a second" name="rate" usual={10} />
      </div>
      <div class="share-row">
        {progress.value === undefined ? (
          <p class="muted">One frame a tick, up to {MOST_FRAMES}; a longer stretch skips ticks.</p>
        ) : (
          <progress aria-label="Making the GIF" value={progress.value} />
        )}
        {/* The second click of a double click would cancel what the first began. */}
        <button type="submit" onClick={(event) => event.detail > 1 && event.preventDefault()}>
          {progress.value === undefined ? "Export GIF" : "Cancel"}
        </button>
      </div>
      <div class="share-row">
        <p class="muted">A row for each tick, up to {MOST_ROWS.toLocaleString("en")}, and a column for each pointer.</p>
        <button type="button" onClick={(event) => event.detail < 2 && copyTable(event)}>
          Copy as a table
        </button>
      </div>
      <output aria-label="Export status" class={result.value.failed ? "failed" : ""}>
        {result.value.text}
      </output>
    </form>
  );
}
