// Work that could not be written to its file, kept in localStorage until that file is opened again. Each tab has a
// record of its own, so that two tabs never overwrite each other's.
import { keysIn, newToken, parseRecord, setAside } from "../storage/record.js";
import { PARTS, type Part } from "./protocol.js";
import type { TextDraft } from "./synced-text.js";

export type Draft = Readonly<Record<Part, TextDraft>>;

const VERSION = 1;

function isTextDraft(value: unknown): boolean {
  const { text, base, unconfirmed } = (value ?? {}) as TextDraft;
  return typeof text === "string" && typeof base === "string" && Array.isArray(unconfirmed);
}

/** Every method copes with a localStorage that is blocked or full. */
export class Drafts {
  readonly #prefix: string;
  readonly #key: string;
  #kept: string | undefined;

  constructor(
    fileId: string,
    private readonly storage: () => Storage,
  ) {
    this.#prefix = `windrose.draft.${fileId}.`;
    this.#key = this.#prefix + newToken();
  }

  /** Stores this tab's draft, or with none removes it. Says whether there was room. */
  keep(draft: Draft | undefined): boolean {
    const text = draft && JSON.stringify(draft);
    // Another tab may have taken the record and gone on from it, and then it must not come back.
    if (text === this.#kept) return true;
    try {
      if (draft) this.storage().setItem(this.#key, JSON.stringify({ ...draft, keptAt: Date.now(), version: VERSION }));
      else this.storage().removeItem(this.#key);
    } catch {
      return false;
    }
    this.#kept = text;
    return true;
  }

  /** Removes every draft of the file, and returns them, newest first. */
  take(): Draft[] {
    const found: (Draft & { keptAt: number })[] = [];
    try {
      const storage = this.storage();
      for (const key of keysIn(storage, this.#prefix)) {
        const record = parseRecord<(typeof found)[number]>(storage.getItem(key) ?? "", VERSION, (fields) =>
          PARTS.every((part) => isTextDraft(fields[part])),
        );
        if (record === "damaged") setAside(storage, key);
        if (typeof record === "string") continue;
        found.push(record);
        storage.removeItem(key);
      }
    } catch {
      // localStorage is blocked, so it holds no draft.
    }
    return found.sort((a, b) => b.keptAt - a.keptAt);
  }
}
