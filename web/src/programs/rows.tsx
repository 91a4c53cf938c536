// What the rows of My programs have in common.
import type { JSX } from "preact";
import { messageOf, raiseAlert } from "../ui/notices.js";

/** Does some work on the store, and says so if that fails. */
export async function attempt(what: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    raiseAlert(`Could not ${what}: ${messageOf(error)}.`);
  }
}

/** A row's button. A click can move the rows, so the second half of a double click is ignored: it may be on another row. */
export const RowButton = ({ name, on, run }: { name: string; on: string; run(): unknown }): JSX.Element => (
  <button
    type="button"
    class="quiet"
    aria-label={`${name} ${on}`}
    onClick={(event) => event.detail < 2 && attempt(`${name.toLowerCase()} ${on}`, run)}
  >
    {name}
  </button>
);
