// Every command of the page, for the open program. The keys, the buttons, the command menu and Help all read this table.
import { withTests } from "../cases/load.js";
import { debuggerCommands } from "../debugger/commands.js";
import type { Debugger } from "../debugger/debugger.js";
import { chooseFiles, downloadProgram } from "../programs/files.js";
import { share } from "../sharing/share.js";
import { prefer, preferences } from "../storage/preferences.js";
import type { Opened, Tab } from "../tab/tab.js";
import { startTour } from "../tour/place.js";
import type { Command } from "../ui/commands.js";
import { openDialog } from "../ui/dialogs.js";
import { sayNotLoaded } from "../ui/lazy.js";

export function commandsOf(tab: Tab, { doc, run, address }: Opened, debug: Debugger) {
  const { editor } = debug;
  // Keys that were pressed just before may still be waiting for the analysis.
  const afterKeys = (work: () => void) => () => editor.afterKeys(work);
  // biome-ignore format: one command a line reads as the table it is
  const named = {
    run: { group: "Run", title: "Run", keys: ["<Mod-Enter>"], run: afterKeys(() => run.start()) },
    stop: { group: "Run", title: "Stop", keys: ["<Mod-.>"], words: ["pause", "cancel", "interrupt"], run: () => run.stop() },
    debug: { group: "Run", title: "Debug", keys: [], run: afterKeys(() => (run.debugging.peek() ? run.leave() : run.debug())) },
    keepTest: { group: "Tests", title: "Keep as test", keys: [], words: ["case", "save"], run: afterKeys(() => withTests((tests) => tests.keepAsTest(doc, run))) },
    addTest: { group: "Tests", title: "Add a test", keys: [], words: ["case", "new"], run: () => withTests((tests) => tests.addTest(doc)) },
    downloadTests: { group: "Tests", title: "Download the tests", keys: [], words: ["cases", "json"], run: () => withTests((tests) => tests.downloadTests(doc)) },
    challenge: { group: "Tests", title: "Challenge link…", keys: [], words: ["share"], run: () => openDialog("challenge") },
    scores: { group: "Tests", title: "Scores and metrics…", keys: [], words: ["bytes", "size", "golf"], run: () => openDialog("scores") },
    puzzles: { group: "Tests", title: "Puzzles…", keys: [], words: ["golf"], run: () => openDialog("puzzles") },
    ticks: { group: "View", title: "Ticks: show when each pointer arrives", keys: [], words: ["overlay", "time", "collision", "miss"], run: () => prefer({ showsTicks: !preferences.peek().showsTicks }) },
    menu: { group: "Page", title: "Command menu", keys: ["<Mod-k>"], run: () => openDialog("commands") },
    share: { group: "Page", title: "Share a link", keys: [], words: ["copy", "permalink", "url"], run: () => share(address, editor) },
    export: { group: "Page", title: "Embed and export: SVG, PNG, GIF, table…", keys: [], words: ["picture", "animation", "ticks", "official", "copy as", "golf", "markdown", "mediawiki"], run: () => openDialog("share") },
    tour: { group: "Page", title: "Take the tour", keys: [], words: ["help", "learn", "lesson", "tutorial"], run: () => startTour(doc) },
    new: { group: "Page", title: "New program", keys: [], run: () => tab.openNew() },
    open: { group: "Page", title: "Open a file…", keys: ["<Mod-o>"], words: ["import", "upload", "backup"], run: () => chooseFiles(tab) },
    download: { group: "Page", title: "Download the program", keys: ["<Mod-s>"], words: ["save", "export", "file"], run: afterKeys(() => downloadProgram(doc.program.peek())) },
    programs: { group: "Page", title: "My programs…", keys: [], words: ["save", "rename", "duplicate", "delete", "bin", "restore", "open"], run: () => openDialog("programs") },
    versions: { group: "Page", title: "Versions of this program…", keys: [], words: ["earlier", "history", "restore", "revert"], run: () => openDialog("versions") },
    backUp: { group: "Page", title: "Back up everything", keys: [], words: ["backup", "save", "export"], run: () => import("../programs/backups.js").then(({ backUp }) => backUp(tab.workspace), sayNotLoaded) },
    examples: { group: "Page", title: "Examples…", keys: [], run: () => openDialog("examples") },
    options: { group: "Page", title: "Options…", keys: [], words: ["settings", "preferences", "seed", "step limit", "dialect", "modes", "vim", "live"], run: () => openDialog("options") },
    help: { group: "Page", title: "Help: rules and opcodes…", keys: ["<F1>"], words: ["reference", "manual", "specification"], run: () => openDialog("reference") },
    ...debuggerCommands(debug),
  } satisfies Record<string, Command>;
  const ofEditor = editor.commands.map((command) => ({ ...command, run: () => editor.perform(command.id) }));
  const commandList: readonly Command[] = [...Object.values(named), ...ofEditor];
  return { commands: named, commandList };
}

export type Commands = ReturnType<typeof commandsOf>["commands"];
