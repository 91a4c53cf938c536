import { signal } from "@preact/signals";

const KEY = "windrose.preferences";
const VERSION = 1;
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

/** Only those that the visitor has set, so that the rest go on following the device. */
function stored(): Partial<Preferences> {
  try {
    const record = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return Object.fromEntries(
      Object.entries(DEFAULTS).flatMap(([name, usual]) =>
        typeof record[name] === typeof usual ? [[name, record[name]]] : [],
      ),
    );
  } catch {
    return {};
  }
}

export const preferences = signal<Preferences>({ ...DEFAULTS, ...stored() });

export function prefer(changes: Partial<Preferences>): void {
  preferences.value = { ...preferences.value, ...changes };
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...changes, version: VERSION }));
  } catch {
    // They last for this visit. Saving a program is what raises the alert about storage.
  }
}
