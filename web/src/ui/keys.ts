/** A row of the command menu and of the list of keys. */
export interface Action {
  readonly group: string;
  readonly title: string;
  /** As `nameOfKey` gives them, or characters as typed. */
  readonly keys: readonly string[];
  run(): unknown;
}

export const MOD = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "") ? "⌘" : "Ctrl";

/** A key press as the command tables name it, as in "<Mod-z>"; undefined if it types a character. */
export function nameOfKey(event: KeyboardEvent): string | undefined {
  // Windows reports AltGr as Ctrl with Alt.
  if (event.altKey || event.isComposing) return undefined;
  const modified = event.ctrlKey || event.metaKey;
  const isCharacter = [...event.key].length === 1;
  if (isCharacter && !modified) return undefined;
  // On a Cyrillic or Greek layout, Ctrl+Z is the key in Z's place.
  const letter = event.key > "~" ? event.code.replace("Key", "") : event.key;
  const shifted = event.shiftKey && event.key !== "Backspace" && event.key !== "Enter";
  return `<${modified ? "Mod-" : ""}${shifted ? "Shift-" : ""}${isCharacter ? letter.toLowerCase() : event.key}>`;
}

/** A key of the command table, as a person would name it. */
export function keyName(key: string): string {
  if (key === " ") return "Space";
  if (!key.startsWith("<")) return key;
  const names: Record<string, string> = {
    Mod: MOD,
    Escape: "Esc",
    ArrowLeft: "←",
    ArrowRight: "→",
    ArrowUp: "↑",
    ArrowDown: "↓",
  };
  return key
    .slice(1, -1)
    .split("-")
    .map((part) => names[part] ?? (part.length === 1 ? part.toUpperCase() : part))
    .join("+");
}
