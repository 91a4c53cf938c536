// What the page says about the open file. Both functions read signals, so a view that calls them follows the file.
import type { OpenFile } from "./open-file.js";
import { PARTS, type Part } from "./protocol.js";

export function statusOf({ texts, isDirty }: OpenFile): string {
  const { state, disk } = texts.source;
  const isHeldUp = PARTS.some((part) => texts[part].isDirty.value && texts[part].state.value !== "saving");
  if (isDirty.value) return isHeldUp ? "not saved" : "saving";
  if (state.value !== "saved") return state.value;
  if (disk.value.text === undefined) return "new: the first edit creates it";
  return disk.value.isReadOnly ? "read-only" : "saved to disk";
}

/** What is wrong with a file, what has become of the work, and what to do. `port` is the page's own. */
export function troubleOf({ about, texts, isDirty, isKept }: OpenFile, part: Part, port: string): string {
  const name = about.fileNames[part];
  const { state, reason } = texts[part];
  const kept = isKept.value
    ? "Your changes are kept in this browser"
    : "This browser has no room for your changes, so they last only while this tab is open";
  const meanwhile = texts[part].isDirty.value ? ` ${kept}.` : "";
  switch (state.value) {
    case "conflict":
      return `${name} has changed both on disk and in this page. Nothing is written until you choose one version; the other goes to My programs.`;
    case "deleted":
      return `${name} has been deleted or renamed on disk. The page still has its text.`;
    case "unreadable":
      return `${name} cannot be read: ${reason.value}. It is left as it is until you mend it.${meanwhile}`;
    case "refused":
      return `${name} cannot be written: ${reason.value}.${meanwhile}`;
    default:
      return `The command windy open has stopped${isDirty.value ? `. ${kept}` : ", so edits stay in this browser"}. Start it again with --port ${port}, and open the address that it prints.`;
  }
}
