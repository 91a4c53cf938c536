import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Breakpoint, EventKind } from "windrose-lang";
import { breakpoints, isSet, setCondition, toggleBreakpoint } from "../run/breakpoints.js";
import { run } from "../run/controller.js";
import { Dialog } from "../ui/Dialog.js";
import { editor } from "../workspace/workspace.js";
import { chosen, nameOfCell } from "./cells.js";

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

const titleOf = (breakpoint: Breakpoint): string =>
  TITLES[breakpoint.kind] + ("x" in breakpoint ? ` ${nameOfCell(breakpoint)}` : "");

function Row({ breakpoint }: { breakpoint: Breakpoint }): JSX.Element {
  const { condition = "" } = breakpoint;
  const title = titleOf(breakpoint);
  const error = useSignal("");
  useEffect(() => {
    void run.ask("conditionError", condition).then((text = "") => (error.value = text));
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
        onInput={(event) => setCondition(breakpoint, event.currentTarget.value)}
      />
      <button type="button" class="quiet" aria-label={`Remove: ${title}`} onClick={() => toggleBreakpoint(breakpoint)}>
        ×
      </button>
      <p class="error" aria-live="polite">
        {error.value}
      </p>
    </li>
  );
}

export default function BreakpointsDialog(): JSX.Element {
  const inGrid: Breakpoint[] = [{ kind: "write", ...chosen.value }, { kind: "split" }, { kind: "merge" }];
  const offers: Breakpoint[] = [
    { kind: "cell", ...chosen.value },
    ...(editor.value?.grid ? inGrid : []),
    { kind: "output" },
  ];
  return (
    <Dialog title="Breakpoints">
      <h3>Pause on</h3>
      <div class="row">
        {offers.map((offer) => (
          <button key={offer.kind} type="button" aria-pressed={isSet(offer)} onClick={() => toggleBreakpoint(offer)}>
            {titleOf(offer)}
          </button>
        ))}
      </div>
      {breakpoints.value.length > 0 && <h3>Set, and their conditions</h3>}
      {breakpoints.value.length > MOST_LISTED && <p class="muted">Only the newest {MOST_LISTED} are listed.</p>}
      <ul class="breakpoints">
        {breakpoints.value.slice(-MOST_LISTED).map((breakpoint) => (
          <Row key={JSON.stringify({ ...breakpoint, condition: undefined })} breakpoint={breakpoint} />
        ))}
      </ul>
      <p class="muted">
        A condition compares <code>top</code> (of the stack), <code>depth</code>, <code>ip</code> or <code>hits</code>{" "}
        with a number or a character, as in <code>top == 'a' and hits &gt;= 3</code>. Continue, Play and Back to
        breakpoint pause there; Run does not.
      </p>
    </Dialog>
  );
}
