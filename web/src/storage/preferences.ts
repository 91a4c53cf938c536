import { signal } from "@preact/signals";
import { Memo } from "./record.js";

const touch = matchMedia("(pointer: coarse)").matches;

const DEFAULTS = {
  modeless: touch,
  realArrows: false,
  /** On a touch screen the palette is the keyboard, and the system's would cover it. */
  screenKeyboard: !touch,
  sideWidth: 430,
  pointersHeight: 210,
};

export type Preferences = Readonly<typeof DEFAULTS>;

const memo = new Memo<Preferences>("windrose.preferences", DEFAULTS);

export const preferences = signal(memo.read());

export function prefer(changes: Partial<Preferences>): void {
  preferences.value = { ...preferences.value, ...changes };
  memo.write(changes);
}
