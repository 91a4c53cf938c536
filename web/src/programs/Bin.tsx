import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Workspace } from "../document/workspace.js";
import { BIN_DAYS, daysLeftInBin } from "../storage/entry.js";
import { plural } from "../ui/format.js";
import { fileNameOf } from "./files.js";
import { attempt, RowButton } from "./rows.js";

export function Bin({ workspace }: { workspace: Workspace }): JSX.Element | null {
  const entries = workspace.bin.value;
  /** The programs that the visitor is being asked about. One that another tab deletes meanwhile is not among them. */
  const asked = useSignal<readonly string[] | undefined>(undefined);
  const erase = (ids: readonly string[]): void => {
    asked.value = undefined;
    void attempt("empty the bin", () => workspace.erase(ids));
  };
  if (entries.length === 0) return null;
  const ids = asked.value;
  return (
    <details class="bin">
      <summary>Bin ({entries.length})</summary>
      <ul class="programs">
        {entries.map((entry) => (
          <li key={entry.id}>
            <p class="entry">
              <strong>{fileNameOf(entry)}</strong>
              <span>Erased in {plural(Math.max(1, daysLeftInBin(entry)), "day")}</span>
            </p>
            <div class="row">
              <RowButton name="Restore" on={entry.name} run={() => workspace.setDeleted(entry.id, false)} />
            </div>
          </li>
        ))}
      </ul>
      {/* The last button is always the safe one, so that a double click erases nothing. */}
      <div class="footer-row">
        <p class={ids ? "" : "muted"}>
          {ids
            ? `${plural(ids.length, "program")} will be gone.`
            : `A deleted program waits here for ${BIN_DAYS} days.`}
        </p>
        {ids && (
          <button type="button" class="failed" onClick={() => erase(ids)}>
            Erase for good
          </button>
        )}
        <button
          type="button"
          class="empty"
          onClick={() => (asked.value = ids ? undefined : entries.map(({ id }) => id))}
        >
          {ids ? "Keep them" : "Empty the bin"}
        </button>
      </div>
    </details>
  );
}
