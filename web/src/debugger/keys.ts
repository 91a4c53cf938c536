// The debugger's commands, for the command menu, the list of keys and the keyboard.

import { toggleBreakpoint } from "../run/breakpoints.js";
import { run } from "../run/controller.js";
import { dialog, openDialog } from "../ui/dialogs.js";
import { type Action, commandCharacterOf, nameOfKey } from "../ui/keys.js";
import { editor } from "../workspace/workspace.js";
import { chosen } from "./cells.js";
import { showsHeat } from "./inspection.js";

async function toggleHere(): Promise<void> {
  await editor.value?.settled();
  toggleBreakpoint({ kind: "cell", ...chosen.value });
}

function toggleHeat(): void {
  showsHeat.value = !showsHeat.value;
  void run.debug();
}

const group = "Debugger";

/** Function keys work anywhere. The others work while the debugger is open and the focus is in no text field. */
// biome-ignore format: one command a line reads as the table it is
export const DEBUGGER_ACTIONS: readonly Action[] = [
  { group, title: "Step", keys: ["<F10>", "s", "<Enter>"], run: () => run.step() },
  { group, title: "Step back", keys: ["<Shift-F10>", "S"], run: () => run.stepBack() },
  { group, title: "Continue", keys: ["<F8>", "c"], run: () => run.continue() },
  { group, title: "Continue backwards", keys: ["<Shift-F8>", "C"], run: () => run.continueBackwards() },
  { group, title: "Play or pause", keys: ["p"], run: () => run.play() },
  { group, title: "Restart", keys: ["r"], run: () => run.restart() },
  { group, title: "Leave the debugger", keys: ["q", "<Escape>"], run: () => run.leave() },
  { group, title: "Toggle a breakpoint", keys: ["<F9>"], run: toggleHere },
  { group, title: "Breakpoints…", keys: [], run: () => openDialog("breakpoints") },
  { group, title: "Who wrote this cell?", keys: [], run: () => run.whoWrote(chosen.value) },
  { group, title: "Heat map", keys: [], run: toggleHeat },
];

function isMeantForDebugger(key: string, target: EventTarget | null): boolean {
  if (/F\d+>$/.test(key)) return true;
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  if (key === "<Enter>" && within("button, a")) return false;
  return run.debugging.value && !within("input:not([type=range]), textarea, select, .cm-editor, :popover-open");
}

export function startDebuggerKeys(): void {
  addEventListener(
    "keydown",
    (event) => {
      const key = nameOfKey(event) ?? commandCharacterOf(event) ?? "";
      const action = DEBUGGER_ACTIONS.find(({ keys }) => keys.includes(key));
      if (!action || dialog.value || !isMeantForDebugger(key, event.target)) return;
      event.preventDefault();
      event.stopPropagation();
      action.run();
    },
    { capture: true },
  );
}
