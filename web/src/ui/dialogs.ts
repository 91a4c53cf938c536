import { signal } from "@preact/signals";

export type DialogName =
  | "examples"
  | "share"
  | "programs"
  | "versions"
  | "options"
  | "reference"
  | "keys"
  | "commands"
  | "insert-text"
  | "insert-number"
  | "breakpoints"
  | "memory";

export const dialog = signal<DialogName | undefined>(undefined);

export function openDialog(name: DialogName): void {
  dialog.value = name;
}

export function closeDialog(): void {
  // At once, so that the caller can move the focus: the page behind an open dialog cannot take it.
  document.querySelector("dialog")?.close();
  dialog.value = undefined;
}
