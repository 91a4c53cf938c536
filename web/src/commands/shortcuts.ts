// The keys of the page's own commands. An editor takes its keys itself.
import type { ReadonlySignal } from "@preact/signals";
import type { Run } from "../run/run.js";
import { type Command, isShortcut } from "../ui/commands.js";
import { dialog } from "../ui/dialogs.js";
import { commandCharacterOf, nameOfKey } from "../ui/keys.js";
import type { Commands } from "./table.js";

const TEXT_FIELDS = "input:not([type=range]), textarea, .cm-editor";

const isWithin = (target: EventTarget | null, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;

/** Any key but a shortcut is a command only while the debugger is open, and not where it would type or press a button. */
function isMeantForPage(key: string, target: EventTarget | null, run: Run): boolean {
  if (isShortcut(key)) return true;
  if (key === "<Enter>" && isWithin(target, "button, a, summary")) return false;
  if ((key === "<Enter>" || key === "<Escape>") && isWithin(target, ".stream.choosing")) return false;
  return run.debugging.value && !isWithin(target, `${TEXT_FIELDS}, select, :popover-open`);
}

export function startShortcuts(
  page: ReadonlySignal<{ commands: Commands; commandList: readonly Command[]; run: Run }>,
): void {
  let isShiftF10 = false;
  const onKeyDown = (event: KeyboardEvent): void => {
    isShiftF10 = event.shiftKey && event.key === "F10";
    const { commands, run, commandList } = page.value;
    const key = nameOfKey(event) ?? commandCharacterOf(event) ?? "";
    // Undo and Redo reach the editor from anywhere but a text field, which has its own.
    const fromHistory = isWithin(event.target, TEXT_FIELDS)
      ? []
      : commandList.filter(({ id }) => isShortcut(key) && (id === "undo" || id === "redo"));
    const command = [...Object.values<Command>(commands), ...fromHistory].find(({ keys }) => keys.includes(key));
    if (!command || dialog.value || !isMeantForPage(key, event.target, run)) return;
    event.preventDefault();
    event.stopPropagation();
    command.run();
  };
  addEventListener("keydown", onKeyDown, { capture: true });
  // Firefox opens its context menu at Shift+F10 even though the key has been taken.
  addEventListener("pointerdown", () => (isShiftF10 = false), { capture: true });
  addEventListener("contextmenu", (event) => isShiftF10 && event.preventDefault());
}
