// Keys that fingers bring from other editors, and that are no command here or another one. They must do no harm, and since
// they are not in Help, the status line says what to press instead.
import { keyName, MOD } from "../../ui/keys.js";
import type { Mode } from "./caret.js";

/** Keys that stand for a command's own. Vim's ways to change a word go on with text, which must not run as commands. */
export const ALIASES: Readonly<Record<Mode, ReadonlyMap<string, string>>> = {
  normal: new Map([
    ["<Ctrl-r>", "redo"],
    ...["R", "cw", "ce", "c$", "ciw", "caw"].map((keys) => [keys, "insert"] as const),
  ]),
  insert: new Map([["<Ctrl-c>", "escape"]]),
  block: new Map([["<Mod-Backspace>", "erase"]]),
};

/** In Vim the character after one of these names a mark, a register or a target. Run as a command, the x of `fx` would erase. */
export const TAKES_A_CHARACTER = /^(?:[fFTmq"']|[dc][fFtTia])$/;

/** Vim's command line and its search, which take all keys up to Enter. */
export const TAKES_A_LINE = /^[:/]/;

/** For keys that are commands here, but other ones than in Vim. */
export const REMINDERS: ReadonlyMap<string, string> = new Map([
  ["u", "u moves ↗ here, and z undoes."],
  ["y", "y moves ↖ here, and c copies a block."],
]);

export const HOW_TO_SELECT = "Select a block first: drag, hold a finger on a cell, or use Shift and the arrow keys.";

const ADVICE: readonly (readonly [keys: RegExp, advice: string])[] = [
  [/^:/, `Edits are saved as you type, and ${MOD}+K finds commands.`],
  [/^\//, "The editor has no search."],
  [/^(d.+|D|<Mod-(Delete|Backspace)>)$/, "x blanks a cell, and dd deletes a row."],
  [/^t./, "t takes a move key, such as l."],
  [/^P$/, "p pastes."],
  [/^V$/, "v starts a block."],
];

/** Says that some keys are no command, and what to press instead. */
export function explainUnbound(keys: string, mode: Mode, modeless: boolean): string {
  if (/^<Alt-Arrow/.test(keys)) return "Alt and an arrow key shift a block. Shift and an arrow key select one.";
  const name = TAKES_A_LINE.test(keys) ? keys.slice(0, 12) : keyName(keys);
  if (mode === "insert" || modeless) return `${name} does nothing here.`;
  if (mode === "block") return `${name} does nothing to a block. Esc leaves it.`;
  const advice = ADVICE.find(([pattern]) => pattern.test(keys))?.[1] ?? "Press i to type, or ? for the keys.";
  return `${name} is no command. ${advice}`;
}
