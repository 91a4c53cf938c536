import type { FunctionComponent } from "preact";
import { InsertNumber, InsertText } from "../editor/Chores.js";
import { CommandMenu } from "../help/CommandMenu.js";
import { Keys, Reference } from "../help/Help.js";
import { closeDialog, type DialogName } from "./dialogs.js";
import { lazy } from "./lazy.js";

const onDemand = (load: () => Promise<FunctionComponent>): FunctionComponent => lazy(load, closeDialog);

/** One that a key opens is loaded beforehand, or the keys that follow would go to the editor. */
export const DIALOGS: Record<DialogName, FunctionComponent> = {
  reference: Reference,
  keys: Keys,
  commands: CommandMenu,
  "insert-text": InsertText,
  "insert-number": InsertNumber,
  examples: onDemand(async () => (await import("../programs/Examples.js")).default),
  share: onDemand(async () => (await import("../export/ShareMenu.js")).ShareMenu),
  programs: onDemand(async () => (await import("../programs/Programs.js")).default),
  options: onDemand(async () => (await import("./Options.js")).Options),
  breakpoints: onDemand(async () => (await import("../debugger/BreakpointsDialog.js")).default),
  memory: onDemand(async () => (await import("../debugger/MemoryDialog.js")).default),
};
