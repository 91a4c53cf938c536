import { StoredSettings } from "./record.js";

const touch = matchMedia("(pointer: coarse)").matches;

const DEFAULTS = {
  modeless: touch,
  realArrows: false,
  liveRun: true,
  showsTicks: false,
  /** On a touch screen the palette is the keyboard, and the system's would cover it. */
  screenKeyboard: !touch,
  sideWidth: 430,
  pointersHeight: 210,
};

export type Preferences = Readonly<typeof DEFAULTS>;

export const storedPreferences = new StoredSettings<Preferences>("windrose.preferences", DEFAULTS);
export const preferences = storedPreferences.current;

export const prefer = (changes: Partial<Preferences>): void => storedPreferences.update(() => changes);
