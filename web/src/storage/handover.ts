// Programs that reach the store by way of localStorage. There are two kinds: the records of version 1, which a tab of
// that release may still be writing; and changes that a closing tab left there, because IndexedDB cannot be relied on
// to finish a write then. A record is removed only after the store has taken it, and the store takes a change only
// once, so the move can be interrupted at any point and begun again.
import { contentOf, type Program, RUN_FIELDS } from "../program/program.js";
import { FORMAT } from "./entry.js";
import { keysIn, parseRecord, setAside } from "./record.js";
import type { Change, Store } from "./store.js";

export const VERSION_1_PREFIX = "windrose.program.";
const UNSAVED_PREFIX = "windrose.unsaved.";

type Version1 = Program & Pick<Change, "id" | "revision" | "savedAt">;

const hasTexts = (record: unknown, names: readonly string[]): boolean =>
  names.every((name) => typeof (record as Record<string, unknown> | undefined)?.[name] === "string");
const isProgram = (record: unknown): boolean => hasTexts(record, ["name", "language", ...RUN_FIELDS]);
const isStamped = (record: { savedAt?: unknown }): boolean =>
  hasTexts(record, ["id", "revision"]) && typeof record.savedAt === "number" && Math.abs(record.savedAt) < 8e15;

function changeIn(key: string, text: string): Change | "newer" | "damaged" {
  if (key.startsWith(UNSAVED_PREFIX))
    return parseRecord<Change>(
      text,
      FORMAT,
      (it) => isStamped(it) && hasTexts(it, ["writer"]) && Array.isArray(it.bases) && isProgram(it.program),
    );
  const record = parseRecord<Version1>(text, 1, (it) => isStamped(it) && isProgram(it));
  if (typeof record === "string") return record;
  const { id, revision, savedAt, name, language } = record;
  const program = { ...contentOf(record), name, language };
  // Tabs of version 1 cannot be told apart, so they count as one writer, and what one of them replaces is always kept.
  return { id, revision, savedAt, writer: "1", bases: [], program, keepPrevious: true };
}

/** A record in localStorage, with the change that it holds. */
export interface LeftChange {
  readonly key: string;
  readonly text: string;
  readonly change: Change;
}

/** Every method copes with a localStorage that is blocked or full. */
export class Handover {
  constructor(private readonly storage: () => Storage) {}

  /** Leaves a change for the next visit, at once. Undefined if there was no room for it. */
  leave(change: Change): LeftChange | undefined {
    const key = UNSAVED_PREFIX + change.writer;
    const text = JSON.stringify({ ...change, keepPrevious: true, version: FORMAT });
    try {
      this.storage().setItem(key, text);
      return { key, text, change };
    } catch {
      return undefined;
    }
  }

  isThere({ key, text }: LeftChange): boolean {
    try {
      return this.storage().getItem(key) === text;
    } catch {
      return false;
    }
  }

  /** Removes a record, unless something newer has been written in its place. */
  remove(left: LeftChange): void {
    if (this.isThere(left)) this.storage().removeItem(left.key);
  }

  /** Says how many records were damaged, and have been set aside; and which the store refused, and so are still there. */
  async moveTo(store: Store): Promise<{ damaged: number; refused: LeftChange[] }> {
    const result = { damaged: 0, refused: [] as LeftChange[] };
    try {
      const storage = this.storage();
      for (const key of [...keysIn(storage, VERSION_1_PREFIX), ...keysIn(storage, UNSAVED_PREFIX)]) {
        const text = storage.getItem(key);
        // Another tab may have moved it meanwhile.
        if (text === null) continue;
        const change = changeIn(key, text);
        if (change === "damaged" && setAside(storage, key)) result.damaged++;
        if (typeof change === "string") continue;
        const left = { key, text, change };
        await store.save(change).then(
          () => this.remove(left),
          () => result.refused.push(left),
        );
      }
    } catch {
      // localStorage is blocked, so it holds nothing to move.
    }
    return result;
  }
}
