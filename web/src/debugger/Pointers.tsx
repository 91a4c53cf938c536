import type { JSX } from "preact";
import type { Language, Pointer } from "windrose-lang";
import { colourOf } from "../grid/theme.js";
import { arrowOf } from "../program/geometry.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { openDialog } from "../ui/dialogs.js";
import { type Debugger, POINTERS_A_PAGE } from "./debugger.js";
import { Pager } from "./Pager.js";
import { Value } from "./Value.js";

/** A value with more characters than this may have been abbreviated. */
export const LONG_VALUE = 30;

interface Props {
  readonly debug: Debugger;
  readonly language: Language;
}

function Slots({ debug, language, pointer, open }: Props & { pointer: Pointer; open(): void }): JSX.Element {
  const { label, size, focus, from, slots } = pointer.memory;
  const rest = size - slots.length;
  return (
    <div class="slots">
      <span class="muted">{label} </span>
      {size === 0 && <span class="muted">(empty)</span>}
      {slots.map(({ name, text, glyph, changed }, i) => (
        <Value
          key={from + i}
          class={`${from + i === focus ? "focus" : ""} ${changed ? "changed" : ""}`}
          name={name}
          follow={language.followsValues && (() => debug.run.whatMade({ pointer: pointer.id, slot: from + i }))}
        >
          {text} {glyph && <small class="glyph">'{glyph}' </small>}
        </Value>
      ))}
      {(rest > 0 || slots.some(({ text }) => text.length > LONG_VALUE)) && (
        <button type="button" class="link" aria-haspopup="dialog" onClick={open}>
          {rest > 0 ? `and ${rest.toLocaleString("en")} more` : "in full"}
        </button>
      )}
    </div>
  );
}

function PointerCard({ debug, language, pointer }: Props & { pointer: Pointer }): JSX.Element {
  const { editor, cells, followed, opened } = debug;
  const { id, name, at, heading, facts, origin } = pointer;
  const isFollowed = followed.value === id;
  const open = (): void => {
    opened.value = pointer;
    openDialog("memory");
  };
  return (
    <li style={{ "--pointer": colourOf(id) }}>
      <div class="pointer-head">
        <strong>{name}</strong> <span>{cells.nameOf(at)}</span> {editor.grid && <span>{arrowOf(heading)}</span>}{" "}
        <span>{facts.join(" · ")}</span> <span class="origin">{origin}</span>{" "}
        {editor.grid && (
          <button
            type="button"
            class="link follow"
            aria-label={`Follow ${name}`}
            title={`Keep ${name} in view`}
            aria-pressed={isFollowed}
            onClick={() => (followed.value = isFollowed ? undefined : id)}
          />
        )}
      </div>
      <Slots debug={debug} language={language} pointer={pointer} open={open} />
    </li>
  );
}

export function Pointers({ debug, language }: Props): JSX.Element {
  const { run, firstListed } = debug;
  const seen = run.inspection.value;
  const facts = seen ? [`${seen.pointerCount.toLocaleString("en")} alive`, ...seen.facts] : [];
  return (
    <section class={`card pane pointers ${run.outdated.value ? "outdated" : ""}`} aria-label="Pointers">
      <div class="pane-head">
        <h2>{["Pointers", ...facts].join(" · ")}</h2>
      </div>
      {seen?.pointerCount === 0 && <p class="hint narrow">No pointer is left.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <ul tabIndex={0} onKeyDown={moveAmongButtons}>
        {seen?.pointers.map((pointer) => (
          <PointerCard key={pointer.id} debug={debug} language={language} pointer={pointer} />
        ))}
      </ul>
      {seen && (
        <Pager
          noun="pointers"
          from={seen.from}
          count={POINTERS_A_PAGE}
          size={seen.pointerCount}
          onTurn={(from) => (firstListed.value = from)}
        />
      )}
    </section>
  );
}
