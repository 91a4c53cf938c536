import { computed, type ReadonlySignal, useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Heading, Language, Opcode } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import { arrowOf, sameHeading } from "../program/geometry.js";
import { headingOf } from "../program/glyphs.js";
import { prefer, preferences } from "../storage/preferences.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { keepFocus } from "../ui/commands.js";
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

/** A phone's palette scrolls sideways. This key tells of that, and goes to the digits, or a page on, and back. */
function MoreKeys({ palette, language }: { palette: RefObject<HTMLElement | null>; language: Language }): JSX.Element {
  const place = useSignal<"start" | "further" | "all">("start");
  useLayoutEffect(() => {
    const box = palette.current as HTMLElement;
    const measure = (): void => {
      place.value = box.scrollWidth <= box.clientWidth ? "all" : box.scrollLeft < 1 ? "start" : "further";
    };
    const sizes = new ResizeObserver(measure);
    sizes.observe(box);
    box.onscroll = measure;
    box.scrollTo(0, 0);
    return () => sizes.disconnect();
  }, [language]);
  const hasDigits = language.opcodes.some(({ glyphs }) => glyphs.includes("0"));
  const isAtStart = place.value !== "further";
  const press = (): void => {
    const box = palette.current as HTMLElement;
    const zero = [...box.querySelectorAll("button")].find((key) => key.textContent === "0");
    if (!isAtStart) box.scrollTo(0, 0);
    else if (zero) zero.scrollIntoView({ inline: "start", block: "nearest" });
    else box.scrollTo(box.clientWidth * 0.7, 0);
  };
  const face = !isAtStart ? "back" : hasDigits ? "123" : "more";
  return (
    <button
      type="button"
      class="key more-keys"
      aria-label={isAtStart ? `${face} keys` : "back to the first keys"}
      hidden={place.value === "all"}
      onMouseDown={keepFocus}
      onClick={press}
    >
      {face}
    </button>
  );
}

/** What a touch screen has no keys for. */
function TouchKeys({ editor, children }: { editor: Editor; children: JSX.Element }): JSX.Element {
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
      {children}
      {editor.grid && key("keyboard", "⌨", toggleKeyboard)}
    </div>
  );
}

export function Palette({ editor, language }: Props): JSX.Element {
  const { opcodes, paletteHint } = language;
  const typingArrow = useMemo(() => computed(() => arrowOf(editor.status.value.heading ?? STILL)), [editor]);
  const palette = useRef<HTMLFieldSetElement>(null);
  const keysOf = (rows: readonly Opcode[]): JSX.Element[] =>
    rows.flatMap((opcode) =>
      opcode.glyphs.map((glyph) => (
        <Key key={opcode.name + glyph} {...{ editor, language, opcode, glyph, typingArrow }} />
      )),
    );
  const winds = opcodes.filter(placeInRose);
  const others = opcodes.filter((opcode) => !placeInRose(opcode) && opcode.glyphs.length > 0);
  return (
    <fieldset ref={palette} class="card palette" aria-label="Palette" translate={false} onKeyDown={moveAmongButtons}>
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
      <TouchKeys editor={editor}>
        <MoreKeys palette={palette} language={language} />
      </TouchKeys>
    </fieldset>
  );
}
