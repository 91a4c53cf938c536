import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Breakpoint, EventKind } from "windrose-lang";
import { textEngine } from "../engine/browser.js";
import { Dialog } from "../ui/Dialog.js";
import { messageOf } from "../ui/notices.js";
import type { Cells } from "./cells.js";
import type { Debugger } from "./debugger.js";

/** A link can bring any number. */
const MOST_LISTED = 200;

const TITLES: Record<EventKind, string> = {
  cell: "Reaching",
  write: "A write to",
  output: "Any output",
  split: "Any split",
  merge: "Any collision",
  halt: "Any halt",
};

const titleOf = (cells: Cells, breakpoint: Breakpoint): string =>
  TITLES[breakpoint.kind] + ("x" in breakpoint ? ` ${cells.nameOf(breakpoint)}` : "");

function Row({ debug: { run, cells }, breakpoint }: { debug: Debugger; breakpoint: Breakpoint }): JSX.Element {
  const { condition = "" } = breakpoint;
  const title = titleOf(cells, breakpoint);
  const error = useSignal("");
  useEffect(() => {
    const asking = textEngine.request("conditionError", { language: run.program.peek().language, ...breakpoint });
    void asking.catch(messageOf).then((text) => (error.value = text));
  }, [condition]);
  return (
    <li>
      <strong>{title}</strong>
      <input
        aria-label={`Condition for: ${title}`}
        aria-invalid={error.value !== ""}
        class="condition"
        placeholder="always"
        autocapitalize="off"
        spellcheck={false}
        value={condition}
        onInput={(event) => run.breakpoints.setCondition(breakpoint, event.currentTarget.value)}
      />
      <button
        type="button"
        class="quiet"
        aria-label={`Remove: ${title}`}
        onClick={() => run.breakpoints.toggle(breakpoint)}
      >
        ×
      </button>
      <p class="error" aria-live="polite">
        {error.value}
      </p>
    </li>
  );
}

export default function BreakpointsDialog({ debug }: { debug: Debugger }): JSX.Element {
  const { run, cells, editor } = debug;
  const breakpoints = run.breakpoints.all.value;
  const inGrid: Breakpoint[] = [{ kind: "write", ...cells.chosen.value }, { kind: "split" }, { kind: "merge" }];
  const offers: Breakpoint[] = [
    { kind: "cell", ...cells.chosen.value },
    ...(editor.grid ? inGrid : []),
    { kind: "output" },
  ];
  return (
    <Dialog title="Breakpoints">
      <h3>Pause on</h3>
      <div class="row">
        {offers.map((offer) => (
          <button
            key={offer.kind}
            type="button"
            aria-pressed={run.breakpoints.has(offer)}
            onClick={() => run.breakpoints.toggle(offer)}
          >
            {titleOf(cells, offer)}
          </button>
        ))}
      </div>
      {breakpoints.length > 0 && <h3>Set, and their conditions</h3>}
      {breakpoints.length > MOST_LISTED && <p class="muted">Only the newest {MOST_LISTED} are listed.</p>}
      <ul class="breakpoints">
        {breakpoints.slice(-MOST_LISTED).map((breakpoint) => (
          <Row key={JSON.stringify({ ...breakpoint, condition: undefined })} debug={debug} breakpoint={breakpoint} />
        ))}
      </ul>
      <p class="muted">
        A condition compares <code>top</code> (of the stack), <code>depth</code>, <code>ip</code> or <code>hits</code>{" "}
        with a number or a character, as in <code>top == 'a' and hits &gt;= 3</code>. On output, <code>printed</code> is
        the character or number that was printed. Continue, Play and Back to breakpoint pause there; Run does not.
      </p>
    </Dialog>
  );
}
