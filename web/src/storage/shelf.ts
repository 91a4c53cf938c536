// The store as the page uses it: a failure becomes an alert, and the editor goes on without storage.
import { signal } from "@preact/signals";
import { download } from "../ui/download.js";
import { plural } from "../ui/format.js";
import { messageOf, type Offer, raiseAlert } from "../ui/notices.js";
import { recordsSetAside } from "./record.js";
import { type Saved, Store } from "./store.js";

const OPEN = "windrose.open";
const store = new Store(() => localStorage);
/** Counts changes to the store, in any tab. */
const changes = signal(0);
addEventListener("storage", () => changes.value++);

let failing = false;

/** The next failure gets an alert of its own, since it is another program's. */
export function alertAgain(): void {
  failing = false;
}

/** Returns undefined if the storage fails. One alert serves for a whole stretch of failures. */
export function change<T>(work: (store: Store) => T, rescue?: Offer): T | undefined {
  try {
    const result = work(store);
    failing = false;
    changes.value = changes.peek() + 1;
    return result;
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = full ? "is full" : `is blocked (${messageOf(error)})`;
    if (!failing)
      raiseAlert(
        `This browser's storage ${cause}, so your work is not saved. You can go on editing, and download or share it.`,
        { offer: rescue },
      );
    failing = true;
    return undefined;
  }
}

/** Newest first. */
export function savedPrograms(): Saved[] {
  changes.value;
  try {
    return store.list();
  } catch {
    return [];
  }
}

/** The text of every record that has been set aside. */
export function damagedRecords(): string[] {
  try {
    return recordsSetAside(localStorage);
  } catch {
    return [];
  }
}

export const downloadDamaged = (): void => download("damaged-records.txt", [damagedRecords().join("\n")]);

export function checkShelf(): void {
  const count = change((shelf) => shelf.setAsideDamaged());
  if (!count) return;
  raiseAlert(`${plural(count, "saved program")} in this browser could not be read. My programs keeps the text aside.`, {
    offer: { name: "Download", run: downloadDamaged },
  });
}

/** Notes the program to open after a reload: for this tab, and for new ones. */
export function rememberOpen(id: string): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(OPEN, id);
  } catch {
    // The newest program opens instead.
  }
}

export function lastOpen(): string | undefined {
  try {
    return sessionStorage.getItem(OPEN) ?? localStorage.getItem(OPEN) ?? undefined;
  } catch {
    return undefined;
  }
}
