import type { FunctionComponent } from "preact";
import { CommandMenu } from "../commands/CommandMenu.js";
import { Keys, Reference } from "../commands/Help.js";
import { InsertNumber, InsertText } from "../editing/Chores.js";
import { Problems } from "../editing/Problems.js";
import { closeDialog, type DialogName } from "../ui/dialogs.js";
import { lazy } from "../ui/lazy.js";
import type { Page } from "./page.js";

type PageDialog = FunctionComponent<Page>;

const onDemand = (load: () => Promise<PageDialog>): PageDialog => lazy(load, closeDialog);

/** One that a key opens is loaded beforehand, or the keys that follow would go to the editor. */
export const DIALOGS: Record<DialogName, PageDialog> = {
  reference: Reference,
  keys: Keys,
  commands: CommandMenu,
  problems: Problems,
  "insert-text": InsertText,
  "insert-number": InsertNumber,
  examples: onDemand(async () => (await import("../gallery/Examples.js")).default),
  puzzles: onDemand(async () => (await import("../puzzles/Puzzles.js")).default),
  scores: onDemand(async () => (await import("../cases/Scores.js")).default),
  challenge: onDemand(async () => (await import("../cases/Challenge.js")).default),
  share: onDemand(async () => (await import("../sharing/ShareMenu.js")).ShareMenu),
  programs: onDemand(async () => (await import("../programs/Programs.js")).default),
  versions: onDemand(async () => (await import("../programs/Versions.js")).default),
  options: onDemand(async () => (await import("../editing/Options.js")).Options),
  breakpoints: onDemand(async () => (await import("../debugger/BreakpointsDialog.js")).default),
  memory: onDemand(async () => (await import("../debugger/MemoryDialog.js")).default),
};
