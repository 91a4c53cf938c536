// The keys of the page's own commands. An editor takes its keys itself.
import type { ReadonlySignal } from "@preact/signals";
import type { Run } from "../run/run.js";
import { type Command, isShortcut } from "../ui/commands.js";
import { dialog } from "../ui/dialogs.js";
import { commandCharacterOf, nameOfKey } from "../ui/keys.js";
import type { Commands } from "./table.js";

/** Any key but a shortcut is a command only while the debugger is open, and not where it would type or press a button. */
function isMeantForPage(key: string, target: EventTarget | null, run: Run): boolean {
  if (isShortcut(key)) return true;
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (key === "<Enter>" && within("button, a")) return false;
  return run.debugging.value && !within("input:not([type=range]), textarea, select, .cm-editor, :popover-open");
}

export function startShortcuts(page: ReadonlySignal<{ commands: Commands; run: Run }>): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { commands, run } = page.value;
    const key = nameOfKey(event) ?? commandCharacterOf(event) ?? "";
    const command = Object.values<Command>(commands).find(({ keys }) => keys.includes(key));
    if (!command || dialog.value || !isMeantForPage(key, event.target, run)) return;
    event.preventDefault();
    event.stopPropagation();
    command.run();
  };
  addEventListener("keydown", onKeyDown, { capture: true });
}
