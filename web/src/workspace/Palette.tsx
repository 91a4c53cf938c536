import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Heading, Opcode } from "windrose-lang";
import { arrowOf, sameHeading } from "../program/geometry.js";
import { headingOf } from "../program/glyphs.js";
import { prefer, preferences } from "../storage/preferences.js";
import { groupBy } from "../ui/group.js";
import { pointedKey } from "./EditorPane.js";
import { editor, language } from "./workspace.js";

const STILL: Heading = { dx: 0, dy: 0 };
const typingArrow = computed(() => arrowOf(editor.value?.status.value.heading ?? STILL));

/** A click must not take the focus from the editor. */
const keepFocus = (event: Event): void => event.preventDefault();

/** An arrow has its point of the compass, and a random turn has the middle. */
const placeInRose = (opcode: Opcode): Heading | undefined => (opcode.exits.length > 2 ? STILL : headingOf(opcode));

function Key({ opcode, glyph }: { opcode: Opcode; glyph: string }): JSX.Element {
  const place = placeInRose(opcode);
  const arrow = place && !sameHeading(place, STILL) ? arrowOf(place) : undefined;
  const meaning = opcode.summary + (opcode.effect && ` (${opcode.effect})`);
  const point = (): void => {
    pointedKey.value = { subject: `${glyph.trim()} ${opcode.name}`, meaning };
  };
  const leave = (): void => {
    pointedKey.value = undefined;
  };
  const press = (event: MouseEvent): void => {
    editor.value?.insert(glyph, opcode);
    // Enter or Space leaves the focus here, so that the keyboard can go on through the palette.
    if (event.detail === 0) return;
    leave();
    editor.value?.focus();
  };
  const face = language.value.wire && arrow ? arrow : glyph.trim();
  return (
    <button
      type="button"
      class={arrow && arrow === typingArrow.value ? "key current" : "key"}
      style={place && { gridArea: `${place.dy + 2} / ${place.dx + 2}` }}
      aria-label={`${face} ${opcode.label}`}
      title={`${opcode.name}: ${meaning}`}
      onMouseDown={keepFocus}
      onClick={press}
      onPointerEnter={(event) => event.pointerType === "mouse" && point()}
      onPointerLeave={leave}
      onFocus={point}
      onBlur={leave}
    >
      {face}
    </button>
  );
}

const keysOf = (opcodes: readonly Opcode[]): JSX.Element[] =>
  opcodes.flatMap((opcode) =>
    opcode.glyphs.map((glyph) => <Key key={opcode.name + glyph} opcode={opcode} glyph={glyph} />),
  );

/** What a touch screen has no keys for. */
function TouchKeys(): JSX.Element {
  const key = (label: string, face: string, press: () => void): JSX.Element => (
    <button type="button" class="key" aria-label={`${face} ${label}`} onMouseDown={keepFocus} onClick={press}>
      {face}
    </button>
  );
  const toggleKeyboard = (): void => {
    prefer({ screenKeyboard: !preferences.value.screenKeyboard });
    // A phone looks at the input mode only when a field takes the focus.
    (document.activeElement as HTMLElement | null)?.blur();
    editor.value?.focus();
  };
  return (
    <div class="touch-keys">
      {key("backspace", "⌫", () => editor.value?.perform("retrace"))}
      {key("undo", "↶", () => editor.value?.perform("undo"))}
      {editor.value?.grid && key("keyboard", "⌨", toggleKeyboard)}
    </div>
  );
}

/** The arrow keys move through the palette, so that nobody has to Tab through all of it. */
function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  const keys = [...(event.currentTarget as HTMLElement).querySelectorAll("button")].filter((key) => key.offsetParent);
  const index = keys.indexOf(event.target as HTMLButtonElement);
  if (step !== undefined) keys.at((index + step) % keys.length)?.focus();
  else if (event.key === "Tab") keys.at(event.shiftKey ? 0 : -1)?.focus();
}

export function Palette(): JSX.Element {
  const { opcodes, wire } = language.value;
  const winds = opcodes.filter(placeInRose);
  const others = opcodes.filter((opcode) => !placeInRose(opcode) && opcode.glyphs.length > 0);
  return (
    <fieldset class="card palette" aria-label="Palette" onKeyDown={onKeyDown}>
      {winds.length > 0 && <div class="rose">{keysOf(winds)}</div>}
      <div class="groups">
        {groupBy(others).map(([group, rows]) => (
          <div key={group} class="group">
            <span class="group-name">{group}</span>
            <div class="group-keys">{keysOf(rows)}</div>
          </div>
        ))}
        {wire && <p class="muted">Each key lays wire in its direction. The bends are the instructions: see Help.</p>}
      </div>
      <TouchKeys />
    </fieldset>
  );
}
