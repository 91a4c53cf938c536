// Turns keys into commands. A key is one character as typed, or a name in angle brackets, as in "<Mod-z>". As in Vim, a
// command may have a count and several characters, as in `3dd`; `caret.pending` holds them until it is complete.
import type { Language } from "windrose-lang";
import { blankBlock, leaveBlock, startBlock } from "./block.js";
import { type Caret, typesIntoRoute } from "./caret.js";
import { commandsFor, type GridCommand } from "./commands.js";
import type { Edit } from "./edit.js";
import { ALIASES, explainUnbound, HOW_TO_SELECT, REMINDERS, TAKES_A_CHARACTER, TAKES_A_LINE } from "./habits.js";
import { typeIntoRoute } from "./on-demand.js";
import { typeGlyph } from "./typing.js";

const MOST_REPEATS = 9999;

const isNamed = (key: string): boolean => key.length > 2 && key.startsWith("<");

/** What the meaning of a key depends on. An Edit will do. */
export interface KeyContext {
  readonly language: Language;
  readonly caret: Caret;
  readonly environment: { readonly modeless?: boolean };
}

type Meaning =
  | { readonly kind: "glyph" }
  | { readonly kind: "incomplete" }
  | { readonly kind: "unbound"; readonly keys: string }
  | {
      readonly kind: "command";
      readonly command: GridCommand;
      readonly count: string;
      readonly keys: readonly string[];
      /** It is a move with Shift held. */
      readonly selects?: boolean;
    };

/** With modes off, characters type even over a block. */
const typesCharacters = ({ caret, environment }: KeyContext): boolean =>
  caret.mode === "insert" || Boolean(environment.modeless);

function pendingParts({ pending }: Caret): [count: string, prefix: string] {
  const [, count = "", prefix = ""] = /^(\d*)(.*)$/su.exec(pending) ?? [];
  return [count, prefix];
}

/** Whether the next character will go into the grid, so that it matters which one the keyboard's layout gives. */
export function expectsGlyph(context: KeyContext): boolean {
  const meaning = meaningOf(context, "a");
  return meaning.kind === "glyph" || (meaning.kind === "command" && Boolean(meaning.command.takesGlyph));
}

export function meaningOf(context: KeyContext, key: string): Meaning {
  const { mode } = context.caret;
  const [count, prefix] = pendingParts(context.caret);
  const commands = commandsFor(context.language).filter(({ modes }) => modes.includes(mode));
  const aliases = context.environment.modeless && mode === "insert" ? new Map<string, string>() : ALIASES[mode];
  const find = (keys: string): GridCommand | undefined =>
    commands.find((each) => (each.keys.includes(keys) && !each.takesGlyph) || each.id === aliases.get(keys));

  if (isNamed(key)) {
    if (TAKES_A_LINE.test(prefix) && key === "<Enter>") return { kind: "unbound", keys: prefix };
    if (TAKES_A_LINE.test(prefix) && key === "<Backspace>") return { kind: "incomplete" };
    // Any other named key abandons a command that is half typed, and does its own work.
    const command = find(key);
    if (command) return { kind: "command", command, count, keys: [key] };
    const move = find(key.replace("Shift-", ""));
    return move?.moves
      ? { kind: "command", command: move, count, keys: [key], selects: true }
      : { kind: "unbound", keys: key };
  }

  if (typesCharacters(context)) return { kind: "glyph" };
  if (prefix === "" && /^\d$/.test(key) && count + key !== "0") return { kind: "incomplete" };
  const keys = prefix + key;
  const command = commands.find((each) => each.takesGlyph && each.keys.includes(prefix)) ?? find(keys);
  if (command) return { kind: "command", command, count, keys: [...keys] };
  const known = [...commands.flatMap((each) => each.keys), ...aliases.keys()];
  const leadsOn = known.some((each) => !isNamed(each) && each.startsWith(keys));
  if (leadsOn || TAKES_A_LINE.test(keys) || TAKES_A_CHARACTER.test(keys)) return { kind: "incomplete" };
  return { kind: "unbound", keys };
}

/** What the status line says while a command is half typed. */
export function explainPending(caret: Caret): string {
  const [, prefix] = pendingParts(caret);
  const leadsNowhere = TAKES_A_LINE.test(prefix) || TAKES_A_CHARACTER.test(prefix);
  if (leadsNowhere) return `${prefix.slice(0, 12)} is no command here. Esc cancels it.`;
  return `${caret.pending}… · Esc cancels${prefix === "" && caret.mode === "normal" ? " · i starts typing" : ""}`;
}

function run(edit: Edit, command: GridCommand, count: string, key: string): void {
  const given = count === "" ? undefined : Math.min(Number(count), MOST_REPEATS);
  command.run(edit, { given, count: given ?? 1, key, press: (next) => interpret(edit, next) });
}

/** Performs a command for a button or the menu, whatever the mode. */
export function perform(edit: Edit, command: GridCommand): void {
  const { mode } = edit.caret;
  edit.update({ pending: "" });
  if (command.needsBlock && mode !== "block") {
    edit.notify(HOW_TO_SELECT);
    return;
  }
  if (mode === "block" && !command.modes.includes("block")) leaveBlock(edit);
  if (!command.takesGlyph) run(edit, command, "", "");
  else if (typesCharacters(edit)) edit.explain("Type over the cell to replace it.");
  else edit.update({ pending: command.keys[0] ?? "" });
  if (!command.takesGlyph) explainIfIdle(edit, command);
}

export function press(edit: Edit, key: string): void {
  const cancels = edit.caret.pending !== "" && key === "<Escape>";
  const command = interpret(edit, key);
  if (command && !cancels) explainIfIdle(edit, command);
}

function explainIfIdle(edit: Edit, { otherwise = "That changes nothing here." }: GridCommand): void {
  if (edit.didNothing) edit.explain(otherwise);
}

/** Returns the command that the key completed, if it did. */
function interpret(edit: Edit, key: string): GridCommand | undefined {
  const { mode, resume, pending, repeat } = edit.caret;
  const meaning = meaningOf(edit, key);
  if (meaning.kind === "incomplete") {
    edit.update({ pending: key === "<Backspace>" ? pending.slice(0, -1) : pending + key });
    return undefined;
  }
  edit.update({ pending: "" });
  if (meaning.kind === "unbound") {
    refuse(edit, meaning.keys);
    return undefined;
  }

  if (meaning.kind === "glyph" || (mode === "insert" && meaning.command.types)) {
    edit.continuous = true;
    // What is typed belongs to the command that began INSERT, and is repeated with it.
    if (repeat && !edit.environment.modeless) edit.update({ repeat: { ...repeat, keys: [...repeat.keys, key] } });
  }
  if (meaning.kind === "glyph") {
    if (mode === "block") blankBlock(edit);
    if (typesIntoRoute(edit.caret) && mode !== "block") typeIntoRoute(edit, key);
    else typeGlyph(edit, key);
    return undefined;
  }

  const { command, count, keys, selects } = meaning;
  if (selects) startBlock(edit);
  // Someone who selected while typing expects a plain arrow key to drop the selection, as in any editor.
  else if (command.moves && isNamed(key) && mode === "block" && resume === "insert") leaveBlock(edit);
  run(edit, command, count, key);
  if (command.repeats && mode === "normal") edit.update({ repeat: { count, keys } });
  const reminder = REMINDERS.get(pending + key);
  if (reminder) edit.explain(reminder);
  return command;
}

function refuse(edit: Edit, keys: string): void {
  const { mode } = edit.caret;
  edit.explain(explainUnbound(keys, mode, Boolean(edit.environment.modeless)));
  // On an empty grid this is most likely someone who has never met modes, and who is not looking at the status line.
  if (mode === "normal" && edit.before.doc.length === 0 && !isNamed(keys))
    edit.notify("Keys are commands in NORMAL mode. Press i to type, or turn modes off in Options.");
}
