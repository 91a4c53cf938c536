// The text box of the stdin pane. It edits an exact string of bytes (see program/bytes.ts), as text or in hex.
import type { JSX, RefObject, TargetedClipboardEvent } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { fromBytes, toBytes } from "../program/bytes.js";
import { fromHex, toHex } from "../streams/hex.js";
import { BOX, fitsInBox } from "../streams/layout.js";
import { afterEdit, asInBox, replaceRange } from "./line-ends.js";

const START_OF_LONG_INPUT = 1000;

/** As much as it takes to tell whether the value fits in the box. */
const spell = (value: string, hex: boolean): string => (hex ? toHex(toBytes(value.slice(0, BOX.cost / 2))) : value);

/** Makes the box as high as its text. CSS has `field-sizing` for this, but not in every browser. */
function useHeightOfText(box: RefObject<HTMLTextAreaElement | null>, text: string): void {
  const fit = (): void => {
    if (!box.current) return;
    box.current.style.height = "0";
    box.current.style.height = `${box.current.scrollHeight}px`;
  };
  useLayoutEffect(fit, [text]);
  useLayoutEffect(() => {
    // An observer must not resize what it observes within the same frame.
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
}

interface Props {
  readonly box: RefObject<HTMLTextAreaElement | null>;
  readonly value: string;
  readonly hex: boolean;
  readonly placeholder: string;
  onChange(value: string): void;
  onPastedReturns(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** Whether the box shows only the start of this value, and cannot edit it. */
export const isCut = (value: string, hex: boolean): boolean => !fitsInBox(spell(value, hex));

export function InputBox({ box, value, hex, placeholder, onChange, onPastedReturns, onKeyDown }: Props): JSX.Element {
  // Hex stays as it was typed, for as long as the value is the one that the typing left.
  const [typed, setTyped] = useState<{ text: string; value: string; fault?: string }>();
  const draft = hex && typed?.value === value ? typed : undefined;
  const exact = useMemo(() => draft?.text ?? spell(value, hex), [draft, value, hex]);
  const fits = useMemo(() => fitsInBox(exact), [exact]);
  const shown = asInBox(fits ? exact : exact.slice(0, START_OF_LONG_INPUT));
  /** What a paste that is under way makes of the text. The browser is left to paste too, so that it can undo it. */
  const pasted = useRef<string | undefined>(undefined);
  useHeightOfText(box, shown + placeholder);
  useLayoutEffect(() => setTyped(undefined), [hex, placeholder]);

  const change = (text: string): void => {
    const bytes = hex ? fromHex(text) : undefined;
    const next = bytes === undefined ? text : typeof bytes === "string" ? value : fromBytes(bytes);
    const kept = fitsInBox(text) ? text : spell(next, true);
    if (hex) setTyped({ text: kept, value: next, ...(typeof bytes === "string" && { fault: bytes }) });
    if (next !== value) onChange(next);
  };
  const onPaste = (event: TargetedClipboardEvent<HTMLTextAreaElement>): void => {
    const text = event.clipboardData?.getData("text/plain");
    if (!fits || !text) return;
    const next = replaceRange(exact, event.currentTarget.selectionStart, event.currentTarget.selectionEnd, text);
    if (fitsInBox(next)) pasted.current = next;
    else {
      event.preventDefault();
      change(next);
    }
    if (!hex && text.includes("\r")) onPastedReturns();
  };
  const onInput = ({
    currentTarget: { value: edited, selectionEnd },
  }: {
    currentTarget: HTMLTextAreaElement;
  }): void => {
    const paste = pasted.current;
    pasted.current = undefined;
    change(paste !== undefined && asInBox(paste) === edited ? paste : afterEdit(exact, edited, selectionEnd));
  };
  return (
    <>
      <textarea
        ref={box}
        aria-label="stdin"
        aria-invalid={draft?.fault !== undefined}
        rows={1}
        spellcheck={false}
        translate={false}
        autocapitalize="off"
        placeholder={placeholder}
        value={shown}
        readOnly={!fits}
        onPaste={onPaste}
        onInput={onInput}
        onKeyDown={onKeyDown}
      />
      <p class="error" aria-live="polite">
        {draft?.fault && `${draft.fault} The input is as it was before that.`}
      </p>
    </>
  );
}
