import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ProgramDocument } from "../document/document.js";
import { type Size as Measured, sizeOf } from "../program/size.js";
import type { LiveRun } from "../run/live.js";
import { type Command, CommandButton } from "../ui/commands.js";
import { plural } from "../ui/format.js";

/** Measuring a longer source would slow the painting of a key, so that waits for a pause in the typing. */
const LONG_SOURCE = 20_000;
const PAUSE_MILLISECONDS = 300;

interface Props {
  readonly doc: ProgramDocument;
  readonly live: LiveRun;
  readonly commands: { readonly scores: Command };
}

/** The program's bytes, the size of its code and the ticks of its live run. A click gives the rest of its scores. */
export function Size({ doc, live, commands }: Props): JSX.Element {
  const { source } = doc.program.value;
  const [last, setLast] = useState<Measured>();
  useEffect(() => {
    if (source.length <= LONG_SOURCE) return undefined;
    const timer = setTimeout(() => setLast(sizeOf(source)), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [source]);
  const size = source.length > LONG_SOURCE ? last : sizeOf(source);
  const ticks = useComputed(() => live.result.value?.stop === "ended" && live.result.value.snapshot?.tick).value;
  return (
    <output class="size" aria-label="Size" aria-live="off">
      <CommandButton command={commands.scores} class="quiet" aria-haspopup="dialog" title="Scores and metrics">
        {size && plural(size.bytes, "byte")}
        {size && size.width > 0 && (
          <span class="size-detail">
            {" "}
            · {size.width}×{size.height}
            {ticks ? ` · ${plural(ticks, "tick")}` : ""}
          </span>
        )}
      </CommandButton>
    </output>
  );
}
