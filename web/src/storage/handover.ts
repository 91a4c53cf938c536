// Programs that reach the store by way of localStorage. There are two kinds: the records of version 1, which a tab of
// that release may still be writing; and changes that a closing tab left there, because IndexedDB cannot be relied on
// to finish a write then. A record is removed only after the store has taken it, and the store takes a change only
// once, so the move can be interrupted at any point and begun again.
import { CONTENT_FIELDS, contentOf, type Program } from "../program/program.js";
import { FORMAT } from "./entry.js";
import { keysIn, parseRecord, setAside } from "./record.js";
import type { Change, Store } from "./store.js";

export const VERSION_1_PREFIX = "windrose.program.";
const UNSAVED_PREFIX = "windrose.unsaved.";

type Version1 = Program & Pick<Change, "id" | "revision" | "savedAt">;

const hasTexts = (record: unknown, names: readonly string[]): boolean =>
  names.every((name) => typeof (record as Record<string, unknown> | undefined)?.[name] === "string");
const isProgram = (record: unknown): boolean => hasTexts(record, ["name", "language", ...CONTENT_FIELDS]);
const isStamped = (record: { savedAt?: unknown }): boolean =>
  hasTexts(record, ["id", "revision"]) && typeof record.savedAt === "number" && Math.abs(record.savedAt) < 8e15;

function changeIn(key: string, text: string): Change | "newer" | "damaged" {
  if (key.startsWith(UNSAVED_PREFIX))
    return parseRecord<Change>(
      text,
      FORMAT,
      (it) => isStamped(it) && hasTexts(it, ["writer"]) && isProgram(it.program),
    );
  const record = parseRecord<Version1>(text, 1, (it) => isStamped(it) && isProgram(it));
  if (typeof record === "string") return record;
  const { id, revision, savedAt, name, language } = record;
  // All tabs of version 1 count as one writer, since they settled their own conflicts before writing.
  return { id, revision, savedAt, writer: "1", base: undefined, program: { ...contentOf(record), name, language } };
}

export interface Taken {
  /** How many records could not be read, and have been set aside. */
  readonly damaged: number;
  /** Those that the store could not take. They stay in localStorage for the next attempt. */
  readonly refused: readonly Change[];
}

/** Every method copes with a localStorage that is blocked or full. */
export class Handover {
  constructor(private readonly storage: () => Storage) {}

  /** Leaves a change for the next visit, at once, and says whether there was room for it. */
  leave(change: Change): boolean {
    try {
      const record = { ...change, keepPrevious: true, version: FORMAT };
      this.storage().setItem(UNSAVED_PREFIX + change.writer, JSON.stringify(record));
      return true;
    } catch {
      return false;
    }
  }

  /** The tab did not close after all, and the writer has now saved for itself. */
  withdraw(writer: string): void {
    try {
      this.storage().removeItem(UNSAVED_PREFIX + writer);
    } catch {
      // Then nothing was left there either.
    }
  }

  async moveTo(store: Store): Promise<Taken> {
    const taken = { damaged: 0, refused: [] as Change[] };
    try {
      const storage = this.storage();
      for (const key of [...keysIn(storage, VERSION_1_PREFIX), ...keysIn(storage, UNSAVED_PREFIX)]) {
        const text = storage.getItem(key);
        // Another tab may have moved it meanwhile.
        const change = text === null ? undefined : changeIn(key, text);
        if (change === "damaged" && setAside(storage, key)) taken.damaged++;
        if (typeof change !== "object") continue;
        const saved = await store.save(change).catch(() => void taken.refused.push(change));
        if (saved && storage.getItem(key) === text) storage.removeItem(key);
      }
    } catch {
      // localStorage is blocked, so it holds nothing to move.
    }
    return taken;
  }
}
