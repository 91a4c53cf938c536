import type { JSX } from "preact";
import type { Debugger } from "./debugger.js";

/** For screen readers: where a step has left the pointer, and the value that it works on next. */
export function Spoken({ debug: { run, followed } }: { debug: Debugger }): JSX.Element {
  const pointers = run.inspection.value?.pointers ?? [];
  const pointer = pointers.find(({ id }) => id === followed.value) ?? pointers[0];
  const { label, focus, from = 0, slots = [] } = pointer?.memory ?? {};
  const slot = focus === undefined ? undefined : slots[focus - from];
  const memory = slot ? `, ${label} ${[slot.name, slot.text].filter(Boolean).join(" ")}` : "";
  return (
    <p class="unseen" aria-live="polite" aria-atomic="true" aria-busy={run.phase.value === "running"}>
      {pointer && `${pointer.name} at (${pointer.at.x}, ${pointer.at.y})${memory}`}
    </p>
  );
}
