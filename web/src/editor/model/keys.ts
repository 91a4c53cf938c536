// Turns keys into commands. A key is one character as typed, or a name in angle brackets, as in "<Mod-z>".
import { type Caret, penOf } from "./caret.js";
import { COMMANDS, type Command, type Invocation } from "./commands.js";
import type { Edit } from "./edit.js";
import { typeGlyph } from "./typing.js";

const MOST_REPEATS = 9999;

const isNamed = (key: string): boolean => key.length > 2 && key.startsWith("<");

type Meaning =
  | { readonly kind: "glyph" }
  /** `pending` is empty if the keys so far lead to no command. */
  | { readonly kind: "wait"; readonly pending: string }
  | { readonly kind: "command"; readonly command: Command; readonly count: string; readonly keys: readonly string[] };

export function meaningOf({ mode, pending }: Pick<Caret, "mode" | "pending">, key: string): Meaning {
  if (mode === "insert" && !isNamed(key)) return { kind: "glyph" };
  const [, count = "", prefix = ""] = /^(\d*)(.*)$/su.exec(pending) ?? [];
  if (prefix === "" && /^\d$/.test(key) && count + key !== "0") return { kind: "wait", pending: pending + key };
  const available = COMMANDS.filter(({ modes }) => modes.includes(mode));
  const command = available.find(({ keys, takesGlyph }) =>
    takesGlyph ? keys.includes(prefix) && !isNamed(key) : keys.includes(prefix + key),
  );
  if (command) return { kind: "command", command, count, keys: [...prefix, key] };
  const leadsOn = available.some(({ keys }) => keys.some((each) => !isNamed(each) && each.startsWith(prefix + key)));
  return { kind: "wait", pending: leadsOn ? pending + key : "" };
}

function invocationOf(count: string, glyph: string): Invocation {
  const given = count === "" ? undefined : Math.min(Number(count), MOST_REPEATS);
  return { given, count: given ?? 1, glyph };
}

export function perform(edit: Edit, command: Command, invocation: Invocation = invocationOf("", "")): void {
  if (command.id === "repeat") repeat(edit, invocation);
  else if (command.run) command.run(edit, invocation);
  else edit.requests.push({ kind: "action", id: command.id, count: invocation.count });
}

function repeat(edit: Edit, { given }: Invocation): void {
  const last = edit.caret.repeat;
  if (!last) return;
  for (const key of [...`${given ?? last.count}`, ...last.keys]) press(edit, key);
  edit.update({ mode: "normal", start: penOf(edit.caret) });
  edit.typed = false;
}

export function press(edit: Edit, key: string): void {
  const { mode, repeat: last } = edit.caret;
  const meaning = meaningOf(edit.caret, key);
  edit.update({ pending: meaning.kind === "wait" ? meaning.pending : "" });
  if (meaning.kind === "wait") return;

  const id = meaning.kind === "command" ? meaning.command.id : undefined;
  if (mode === "insert" && (id === undefined || id === "retrace" || id === "next-row")) {
    edit.typed = true;
    // What is typed belongs to the command that began INSERT, and is repeated with it.
    if (last && !edit.surroundings.modeless) edit.update({ repeat: { ...last, keys: [...last.keys, key] } });
  }
  if (meaning.kind === "glyph") {
    typeGlyph(edit, key);
    return;
  }
  perform(edit, meaning.command, invocationOf(meaning.count, key));
  if (meaning.command.repeats && mode === "normal")
    edit.update({ repeat: { count: meaning.count, keys: meaning.keys } });
}
