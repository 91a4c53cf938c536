import type { JSX } from "preact";
import type { Memory, Pointer } from "windrose-lang";
import { arrowOf } from "../editor/model/geometry.js";
import { POINTER_COLOURS } from "../grid/theme.js";
import { inspection } from "./inspection.js";

function Slots({ memory: { label, size, focus, from, slots } }: { memory: Memory }): JSX.Element {
  const rest = size - from - slots.length;
  return (
    <div class="slots">
      <span class="muted">{label} </span>
      {size === 0 && <span class="muted">(empty)</span>}
      {slots.map(({ name, text, glyph }, i) => (
        <code key={from + i} class={from + i === focus ? "focus" : ""} title={glyph && `'${glyph}'`}>
          {name && <small>{name} </small>}
          {text}{" "}
        </code>
      ))}
      {rest > 0 && <span class="muted">and {rest.toLocaleString("en")} more</span>}
    </div>
  );
}

function PointerCard({ pointer: { id, name, at, heading, facts, origin, memory } }: { pointer: Pointer }): JSX.Element {
  return (
    <li style={{ "--pointer": `var(--pointer-${id % POINTER_COLOURS})` }}>
      <div class="pointer-head">
        <strong>{name}</strong>{" "}
        <span>
          ({at.x}, {at.y})
        </span>{" "}
        <span>{arrowOf(heading)}</span> <span>{facts.join(" · ")}</span> <span class="origin">{origin}</span>
      </div>
      <Slots memory={memory} />
    </li>
  );
}

export function Pointers(): JSX.Element {
  const seen = inspection.value;
  return (
    <section class="card pane pointers" aria-label="Pointers">
      <div class="pane-head">
        <h2>{["Pointers", ...(seen ? [`${seen.pointerCount} alive`, ...seen.facts] : [])].join(" · ")}</h2>
      </div>
      {!seen && <p class="hint">Press Debug or Step to watch each pointer and its memory.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <ul tabIndex={0}>
        {seen?.pointers.map((pointer) => (
          <PointerCard key={pointer.id} pointer={pointer} />
        ))}
      </ul>
    </section>
  );
}
