import { expect, test } from "vitest";
import { commandCharacterOf, keyName, nameOfKey } from "./keys.js";

const pressed = (key: string, code: string, held = "") => ({
  key,
  code,
  keyCode: 0,
  isComposing: false,
  shiftKey: held.includes("Shift"),
  ctrlKey: held.includes("Ctrl"),
  metaKey: held.includes("Cmd"),
  altKey: held.includes("Alt"),
  getModifierState: (name: string) => held.includes(name),
});

test.each([
  ["Korean", "ㅓ", "KeyJ", "", "j"],
  ["Korean, where Shift gives the same letter", "ㅓ", "KeyJ", "Shift", "J"],
  ["an input method", "Process", "KeyL", "", "l"],
  ["an input method's digit", "Process", "Digit4", "Shift", "$"],
  ["Russian", "ш", "KeyI", "", "i"],
  ["Russian, on a punctuation key", "ъ", "BracketRight", "", "]"],
  ["Greek", "Λ", "KeyL", "Shift", "L"],
  ["Thai, with a tone mark", "่", "KeyJ", "", "j"],
  ["Dvorak", "h", "KeyJ", "", "h"],
  ["AZERTY", "?", "KeyM", "Shift", "?"],
  ["Turkish, whose ç is not a full stop", "ç", "Period", "", undefined],
  ["Caps Lock", "J", "KeyJ", "CapsLock", "j"],
  ["Caps Lock and Shift", "j", "KeyJ", "CapsLock Shift", "J"],
  ["a dead key", "Dead", "BracketLeft", "", undefined],
  ["a phone", "Unidentified", "", "", undefined],
  ["a shortcut", "j", "KeyJ", "Ctrl", undefined],
])("a command on %s", (_, key, code, held, character) => {
  expect(commandCharacterOf(pressed(key, code, held))).toBe(character);
});

test.each([
  ["US", ".", "Period", "Ctrl", "<Mod-.>"],
  ["AZERTY", ".", "Comma", "Ctrl Shift", "<Mod-.>"],
  ["AZERTY on a Mac", ";", "Comma", "Cmd Shift", "<Mod-.>"],
  ["AZERTY, by its place", ":", "Period", "Ctrl", "<Mod-.>"],
  ["AZERTY, on a dead key", "Dead", "BracketLeft", "Ctrl", "<Mod-[>"],
  ["AZERTY, by its letter", "z", "KeyW", "Ctrl", "<Mod-z>"],
  ["German", "ü", "BracketLeft", "Ctrl", "<Mod-[>"],
  ["Dvorak, whose V is where the full stop was", "v", "Period", "Ctrl", "<Mod-v>"],
  ["Russian", "ю", "Period", "Ctrl", "<Mod-.>"],
  ["Russian, with Shift", "Я", "KeyZ", "Ctrl Shift", "<Mod-Shift-z>"],
  ["an input method", "Process", "KeyK", "Ctrl", "<Mod-k>"],
  ["a Mac's Option", "≥", "Period", "Alt", "<Alt-.>"],
  ["a French Mac, which types a backslash so", "\\", "Period", "Alt Shift", undefined],
  ["AltGr on Windows", "[", "Digit5", "Ctrl Alt", undefined],
  ["any layout", "ArrowUp", "ArrowUp", "Alt", "<Alt-ArrowUp>"],
  ["any layout", "F10", "F10", "Shift", "<Shift-F10>"],
  ["any layout", "a", "KeyA", "", undefined],
])("a shortcut on %s", (_, key, code, held, name) => {
  expect(nameOfKey(pressed(key, code, held))).toBe(name);
});

test("keys are named as people name them", () => {
  expect(["<", "g>", "<Ctrl-[>", "<Shift-ArrowUp>"].map(keyName)).toEqual(["<", "g>", "Ctrl+[", "Shift+↑"]);
});
