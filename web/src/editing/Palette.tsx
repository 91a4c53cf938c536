import { computed, type ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Heading, Language, Opcode } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import { arrowOf, sameHeading } from "../program/geometry.js";
import { headingOf } from "../program/glyphs.js";
import { prefer, preferences } from "../storage/preferences.js";
import { groupBy } from "../ui/group.js";
import { pointedKey } from "./EditorPane.js";

const STILL: Heading = { dx: 0, dy: 0 };

interface Props {
  readonly editor: Editor;
  readonly language: Language;
}

interface KeyProps extends Props {
  readonly opcode: Opcode;
  readonly glyph: string;
  readonly typingArrow: ReadonlySignal<string>;
}

/** A click must not take the focus from the editor. */
const keepFocus = (event: Event): void => event.preventDefault();

/** An arrow has its point of the compass, and a random turn has the middle. */
const placeInRose = (opcode: Opcode): Heading | undefined => (opcode.exits.length > 2 ? STILL : headingOf(opcode));

function Key({ editor, language, opcode, glyph, typingArrow }: KeyProps): JSX.Element {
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
    editor.insert(glyph, opcode);
    // Enter or Space leaves the focus here, so that the keyboard can go on through the palette.
    if (event.detail === 0) return;
    leave();
    editor.focus();
  };
  const face = !language.glyphsAreOpcodes && arrow ? arrow : glyph.trim();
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

/** What a touch screen has no keys for. */
function TouchKeys({ editor }: { editor: Editor }): JSX.Element {
  const key = (label: string, face: string, press: () => void): JSX.Element => (
    <button type="button" class="key" aria-label={`${face} ${label}`} onMouseDown={keepFocus} onClick={press}>
      {face}
    </button>
  );
  const toggleKeyboard = (): void => {
    prefer({ screenKeyboard: !preferences.value.screenKeyboard });
    // A phone looks at the input mode only when a field takes the focus.
    (document.activeElement as HTMLElement | null)?.blur();
    editor.focus();
  };
  return (
    <div class="touch-keys">
      {key("backspace", "⌫", () => editor.perform("retrace"))}
      {key("undo", "↶", () => editor.perform("undo"))}
      {editor.grid && key("keyboard", "⌨", toggleKeyboard)}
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

export function Palette({ editor, language }: Props): JSX.Element {
  const { opcodes, paletteHint } = language;
  const typingArrow = useMemo(() => computed(() => arrowOf(editor.status.value.heading ?? STILL)), [editor]);
  const keysOf = (rows: readonly Opcode[]): JSX.Element[] =>
    rows.flatMap((opcode) =>
      opcode.glyphs.map((glyph) => (
        <Key key={opcode.name + glyph} {...{ editor, language, opcode, glyph, typingArrow }} />
      )),
    );
  const winds = opcodes.filter(placeInRose);
  const others = opcodes.filter((opcode) => !placeInRose(opcode) && opcode.glyphs.length > 0);
  return (
    <fieldset class="card palette" aria-label="Palette" translate={false} onKeyDown={onKeyDown}>
      {winds.length > 0 && <div class="rose">{keysOf(winds)}</div>}
      <div class="groups">
        {groupBy(others).map(([group, rows]) => (
          <div key={group} class="group">
            <span class="group-name">{group}</span>
            <div class="group-keys">{keysOf(rows)}</div>
          </div>
        ))}
        {paletteHint && <p class="muted">{paletteHint}</p>}
      </div>
      <TouchKeys editor={editor} />
    </fieldset>
  );
}
