// Values as the debugger and the Cell pane show them.
import type { ComponentChildren, JSX } from "preact";
import type { Run } from "../run/run.js";

interface Props {
  readonly children: ComponentChildren;
  readonly class?: string;
  /** Of a variable, or of a slot of a tape. */
  readonly name?: string | undefined;
  /** Goes to the tick that made the value. With this, the value is a button. */
  readonly follow?: (() => void) | false;
}

export function Value({ children, class: names = "", name, follow }: Props): JSX.Element {
  const inside = [name && <small key="name">{name} </small>, children];
  if (!follow) return <code class={`value ${names}`}>{inside}</code>;
  const onClick = (event: Event): void => {
    event.stopPropagation();
    follow();
  };
  return (
    <button type="button" class={`value ${names}`} title="What made this value?" onClick={onClick}>
      {inside}
    </button>
  );
}

export const EmptyPop = (): JSX.Element => (
  <code class="value empty" title="A pop from an empty stack, which gives 0">
    empty{" "}
  </code>
);

/** The values taken by the instruction that has just been found, each of which leads on to what made it. */
export function Operands({ run }: { run: Run }): JSX.Element | null {
  const operands = run.outcome.value?.operands;
  if (!operands || operands.values.length === 0) return null;
  const { tick, pointer, values } = operands;
  return (
    <span>
      {" Follow: "}
      {values.map(({ slot, text, empty }) =>
        empty ? (
          <EmptyPop key={slot} />
        ) : (
          <Value key={slot} follow={() => run.whatMade({ pointer, slot }, tick)}>
            {text}{" "}
          </Value>
        ),
      )}
    </span>
  );
}
