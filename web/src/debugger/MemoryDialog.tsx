// A pointer's memory, and one long value of it, a window at a time.
import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { Dialog } from "../ui/Dialog.js";
import type { Debugger } from "./debugger.js";
import { Jump, parseCount } from "./Jump.js";
import { Pager } from "./Pager.js";
import { LONG_VALUE } from "./Pointers.js";

const SLOTS_A_PAGE = 100;
const CHARACTERS_A_PAGE = 2000;

export default function MemoryDialog({ debug }: { debug: Debugger }): JSX.Element {
  const { id = 0, name = "" } = debug.opened.value ?? {};
  const from = useSignal(0);
  /** The slot whose value is spelt out, and the first character on show. */
  const spelled = useSignal<{ slot: number; from: number } | undefined>(undefined);
  useSignalEffect(() => {
    const value = spelled.value && { ...spelled.value, count: CHARACTERS_A_PAGE };
    debug.memory.value = { id, from: from.value, count: SLOTS_A_PAGE, value };
    return () => {
      debug.memory.value = undefined;
    };
  });
  const { memory, value, view } = debug.run.inspection.value ?? {};
  const inFull = view?.memory?.value;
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
                  {inFull?.slot === slot && value ? (
                    <>
                      <pre>{value.text}</pre>
                      <Pager
                        noun="characters"
                        from={inFull.from}
                        count={CHARACTERS_A_PAGE}
                        size={value.length}
                        onTurn={(to) => (spelled.value = { slot, from: to })}
                      />
                    </>
                  ) : (
                    <code>{text}</code>
                  )}{" "}
                  {glyph && <code class="muted">'{glyph}'</code>}
                  {text.length > LONG_VALUE && inFull?.slot !== slot && (
                    <button type="button" class="link" onClick={() => (spelled.value = { slot, from: 0 })}>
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
