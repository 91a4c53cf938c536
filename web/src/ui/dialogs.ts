import { signal } from "@preact/signals";

export type DialogName =
  | "examples"
  | "puzzles"
  | "scores"
  | "challenge"
  | "share"
  | "programs"
  | "versions"
  | "options"
  | "reference"
  | "keys"
  | "commands"
  | "problems"
  | "insert-text"
  | "insert-number"
  | "breakpoints"
  | "memory";

export const dialog = signal<DialogName | undefined>(undefined);

/** Counts openings. A dialog that is closed and opened again in one go stays rendered, and has to be shown anew. */
export const openings = signal(0);

export function openDialog(name: DialogName): void {
  openings.value++;
  dialog.value = name;
}

export function closeDialog(): void {
  // At once, so that the caller can move the focus: the page behind an open dialog cannot take it.
  document.querySelector("dialog")?.close();
  dialog.value = undefined;
}
