export const MOD = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? "") ? "⌘" : "Ctrl";

/** The parts of a keyboard event that say which key it is. */
export type KeyPress = Pick<
  KeyboardEvent,
  "key" | "code" | "keyCode" | "shiftKey" | "ctrlKey" | "metaKey" | "altKey" | "isComposing" | "getModifierState"
>;

/** What the keys other than letters give on a US keyboard, without Shift and with it. */
const US_KEYS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."0123456789"].map((digit, i) => [`Digit${digit}`, digit + ")!@#$%^&*("[i]])),
  Backquote: "`~",
  Minus: "-_",
  Equal: "=+",
  BracketLeft: "[{",
  BracketRight: "]}",
  Backslash: "\\|",
  Semicolon: ";:",
  Quote: "'\"",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
  Space: "  ",
};

/** The character that a US keyboard has in this place. */
function physicalKey(code: string, shifted: boolean): string | undefined {
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  return letter ? (shifted ? letter : letter.toLowerCase()) : US_KEYS[code]?.[shifted ? 1 : 0];
}

const isAscii = (key: string): boolean => /^[ -~]$/.test(key);
const isLatinLetter = (key: string): boolean => /^[a-z]$/i.test(key);
const isName = (key: string): boolean => /^[A-Z][A-Za-z\d]+$/.test(key);
/** A letter or an accent of another script, such as Hangul, Cyrillic or Greek. */
const OTHER_SCRIPT = /[^\P{L}\p{Script=Latin}]|\p{M}/u;
/** The punctuation in the page's shortcuts. */
const SHORTCUT_PUNCTUATION = [".", ",", "["];

/** An input method has the key, and the browser will not say what comes of it. */
export const goesToInputMethod = (event: KeyPress): boolean =>
  event.key === "Process" || event.keyCode === 229 || event.isComposing;

/**
 * The character that a key stands for where letters are commands, as in NORMAL and in the debugger; undefined for a named
 * key or a shortcut. It is what the layout gives, so that Dvorak and AZERTY keep their letters. If that is in another
 * script, or an input method hides it, it is the character that a US keyboard has in that place.
 */
export function commandCharacterOf(event: KeyPress): string | undefined {
  const { key, code, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  // Caps Lock must not turn a move into the command that lays an arrow.
  if (isLatinLetter(key) && event.getModifierState("CapsLock")) return shiftKey ? key.toUpperCase() : key.toLowerCase();
  if (isAscii(key)) return key;
  return key === "Process" || OTHER_SCRIPT.test(key) ? physicalKey(code, shiftKey) : undefined;
}

/** The character in a shortcut's name, after "Shift-" if Shift was not needed just to reach it. */
function shortcutCharacter({ key, code, shiftKey, altKey }: KeyPress): string | undefined {
  // AZERTY has the full stop on Shift and semicolon, and with Cmd held macOS reports the semicolon.
  if (key === ";" && code === "Comma" && shiftKey) return ".";
  if (SHORTCUT_PUNCTUATION.includes(key)) return key;
  // Option on a Mac types characters such as | and \, and ~ as a dead key, which must go on being typed.
  if (altKey && (key === "Dead" || (isAscii(key) && !isLatinLetter(key)))) return undefined;
  const physical = physicalKey(code, false) ?? "";
  const ownCharacter = isLatinLetter(key) || (isAscii(key) && !SHORTCUT_PUNCTUATION.includes(physical));
  return `${shiftKey ? "Shift-" : ""}${ownCharacter ? key.toLowerCase() : physical}`;
}

/** A key press as the command tables name it, as in "<Mod-z>" or "<Alt-ArrowUp>"; undefined if it types a character. */
export function nameOfKey(event: KeyPress): string | undefined {
  const { key, altKey, shiftKey } = event;
  const hasMod = event.ctrlKey || event.metaKey;
  // Windows reports AltGr as Ctrl with Alt.
  if ((hasMod && altKey) || event.isComposing) return undefined;
  const modifier = hasMod ? "Mod-" : altKey ? "Alt-" : "";
  if (isName(key) && key !== "Dead" && key !== "Process")
    return `<${modifier}${shiftKey && key !== "Backspace" && key !== "Enter" ? "Shift-" : ""}${key}>`;
  const character = modifier && shortcutCharacter(event);
  return character ? `<${modifier}${character}>` : undefined;
}

/** A key of the command table, as a person would name it. */
export function keyName(key: string): string {
  if (key === " ") return "Space";
  if (!/^<.+>$/.test(key)) return key;
  const names: Record<string, string> = {
    Mod: MOD,
    Alt: MOD === "⌘" ? "⌥" : "Alt",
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
