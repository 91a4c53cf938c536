import type { Point } from "windrose-lang";
import type { Command } from "../ui/commands.js";
import { openDialog } from "../ui/dialogs.js";
import type { Debugger } from "./debugger.js";

const group = "Debugger";

/** Their function keys work anywhere. Their other keys work while the debugger is open and the focus is in no text field. */
export function debuggerCommands({ run, editor, cells, showsHeat }: Debugger) {
  const afterKeys = (work: (chosen: Point) => void) => () =>
    editor.afterKeys((cursor) => work(cells.chosenWith(cursor)), true);
  const toggleAt = (cell: Point): void => run.breakpoints.toggle({ kind: "cell", ...cell });
  const toggleHeat = (): void => {
    showsHeat.value = !showsHeat.value;
    run.debug();
  };
  // biome-ignore format: one command a line reads as the table it is
  return {
    step: { group, title: "Step", keys: ["<F10>", "s", "<Enter>"], run: afterKeys(() => run.step()) },
    stepBack: { group, title: "Step back", keys: ["<Shift-F10>", "S"], run: afterKeys(() => run.stepBack()) },
    continue: { group, title: "Continue", keys: ["<F8>", "c"], run: afterKeys(() => run.continue()) },
    continueBackwards: { group, title: "Continue backwards", keys: ["<Shift-F8>", "C"], run: afterKeys(() => run.continueBackwards()) },
    play: { group, title: "Play or pause", keys: ["p"], run: afterKeys(() => run.play()) },
    restart: { group, title: "Restart", keys: ["r"], run: afterKeys(() => run.goTo(0)) },
    leave: { group, title: "Leave the debugger", keys: ["q", "<Escape>"], run: () => run.leave() },
    breakHere: { group, title: "Toggle a breakpoint", keys: ["<F9>"], run: afterKeys(toggleAt) },
    breakpoints: { group, title: "Breakpoints…", keys: [], run: () => openDialog("breakpoints") },
    whoWrote: { group, title: "Who wrote this cell?", keys: [], run: afterKeys((cell) => run.whoWrote(cell)) },
    heat: { group, title: "Heat map", keys: [], run: toggleHeat },
  } satisfies Record<string, Command>;
}

export type DebuggerCommands = ReturnType<typeof debuggerCommands>;
