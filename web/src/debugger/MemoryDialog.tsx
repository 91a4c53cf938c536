// A pointer's memory, and one long value of it, a window at a time.
import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import type { Memory } from "windrose-lang";
import { run } from "../run/controller.js";
import { Dialog } from "../ui/Dialog.js";
import { Jump, parseCount } from "./Jump.js";
import { Pager } from "./Pager.js";
import { LONG_VALUE, opened } from "./Pointers.js";

const SLOTS_A_PAGE = 100;
const CHARACTERS_A_PAGE = 2000;

/** The answer to a question of the worker, asked again when the run or a signal that it reads changes. */
function useAnswer<T>(ask: () => Promise<T>): T | undefined {
  const answer = useSignal<T | undefined>(undefined);
  useSignalEffect(() => {
    if (run.version.value !== undefined) void ask().then((value) => (answer.value = value));
  });
  return answer.value;
}

function LongValue({ id, slot }: { id: number; slot: number }): JSX.Element {
  const from = useSignal(0);
  const part = useAnswer(() => run.ask("spell", id, slot, { from: from.value, count: CHARACTERS_A_PAGE }));
  return (
    <>
      <pre>{part?.text ?? "…"}</pre>
      <Pager
        noun="characters"
        from={from.value}
        count={CHARACTERS_A_PAGE}
        size={part?.length ?? 0}
        onTurn={(to) => (from.value = to)}
      />
    </>
  );
}

export default function MemoryDialog(): JSX.Element {
  const { id = 0, name = "" } = opened.value ?? {};
  const from = useSignal(0);
  const spelled = useSignal<number | undefined>(undefined);
  const memory = useAnswer<Memory | undefined>(() => run.ask("memory", id, { from: from.value, count: SLOTS_A_PAGE }));
  const size = memory?.size ?? 0;
  const goTo = (text: string): string | undefined => {
    const slot = parseCount(text) ?? 0;
    if (slot < 1 || slot > size) return `A slot is a whole number from 1 to ${size}.`;
    from.value = slot - 1;
    return undefined;
  };
  return (
    <Dialog title={`${name}: ${memory?.label ?? "memory"}`}>
      <div class="row">
        <Jump label="Go to slot" go={goTo} />
        <Pager noun="slots" from={from.value} count={SLOTS_A_PAGE} size={size} onTurn={(to) => (from.value = to)} />
      </div>
      <table class="memory">
        <tbody>
          {memory?.slots.map(({ name: slotName, text, glyph, changed }, i) => {
            const slot = memory.from + i;
            return (
              <tr key={slot} class={changed ? "changed" : ""}>
                <th scope="row">{slotName ?? (slot + 1).toLocaleString("en")}</th>
                <td>
                  {spelled.value === slot ? <LongValue id={id} slot={slot} /> : <code>{text}</code>}{" "}
                  {glyph && <code class="muted">'{glyph}'</code>}
                  {text.length > LONG_VALUE && spelled.value !== slot && (
                    <button type="button" class="link" onClick={() => (spelled.value = slot)}>
                      Spell out
                    </button>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Dialog>
  );
}
