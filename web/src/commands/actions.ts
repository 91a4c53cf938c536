// The page's own commands. With the editor's, they fill the command menu and the list of keys.
import { DEBUGGER_ACTIONS } from "../debugger/keys.js";
import { run } from "../run/controller.js";
import { share } from "../sharing/address-bar.js";
import { startTour } from "../tour/progress.js";
import { dialog, openDialog } from "../ui/dialogs.js";
import { type Action, nameOfKey } from "../ui/keys.js";
import { chooseFiles } from "../workspace/files.js";
import { downloadProgram, editor, newProgram } from "../workspace/workspace.js";

/** Their keys work wherever the focus is. */
// biome-ignore format: one command a line reads as the table it is
const PAGE_ACTIONS: readonly Action[] = [
  { group: "Run", title: "Run", keys: ["<Mod-Enter>"], run: () => run.start() },
  { group: "Run", title: "Stop", keys: ["<Mod-.>"], run: () => run.stop() },
  { group: "Run", title: "Debug", keys: [], run: () => run.debug() },
  { group: "Page", title: "Command menu", keys: ["<Mod-k>"], run: () => openDialog("commands") },
  { group: "Page", title: "Share a link", keys: [], run: share },
  { group: "Page", title: "Embed and export: SVG, PNG, GIF…", keys: [], run: () => openDialog("share") },
  { group: "Page", title: "Take the tour", keys: [], run: startTour },
  { group: "Page", title: "New program", keys: [], run: () => newProgram() },
  { group: "Page", title: "Open a file…", keys: ["<Mod-o>"], run: chooseFiles },
  { group: "Page", title: "Download the program", keys: ["<Mod-s>"], run: () => downloadProgram() },
  { group: "Page", title: "My programs…", keys: [], run: () => openDialog("programs") },
  { group: "Page", title: "Examples…", keys: [], run: () => openDialog("examples") },
  { group: "Page", title: "Options…", keys: [], run: () => openDialog("options") },
  { group: "Page", title: "Opcode reference…", keys: [], run: () => openDialog("reference") },
];

export function allActions(): Action[] {
  const commands = editor.value?.commands ?? [];
  return [
    ...PAGE_ACTIONS,
    ...DEBUGGER_ACTIONS,
    ...commands.map(({ id, group, title, keys, words }) => ({
      group,
      title,
      keys,
      words,
      run: () => editor.value?.perform(id),
    })),
  ];
}

export function startShortcuts(): void {
  addEventListener(
    "keydown",
    (event) => {
      const name = nameOfKey(event);
      const action = PAGE_ACTIONS.find(({ keys }) => name !== undefined && keys.includes(name));
      if (!action || dialog.value) return;
      event.preventDefault();
      event.stopPropagation();
      action.run();
    },
    { capture: true },
  );
}
