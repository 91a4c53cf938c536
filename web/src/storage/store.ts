// Saved programs, in IndexedDB. `entries` has a small record for each program, and `contents` the text of each of its
// versions, so that listing never reads a source. Every change is one transaction, which decides from what is stored at
// that moment and not from what a tab remembers. That is what lets any number of tabs share the store, and lets a change
// be interrupted or made twice without harm. docs/links.md gives the format.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { type Content, charactersIn, contentOf, type Program } from "../program/program.js";
import { daysLeftInBin, type Entry, FORMAT, freeName, isEntry, type Version, withVersion } from "./entry.js";

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  contents: { key: [id: string, revision: string]; value: Content };
}

type Transaction = IDBPTransaction<Schema, ["entries", "contents"], "readwrite">;

/** A request to save a program. */
export interface Change extends Omit<Version, "size"> {
  readonly id: string;
  /** The revisions that the writer has seen, and so may save over. */
  readonly bases: readonly string[];
  readonly program: Program;
  /** The version that this replaces is to be kept, whatever its age. */
  readonly keepPrevious?: boolean;
}

/** A saved program with the text of all its versions, in the same order. */
export interface FullEntry {
  readonly entry: Entry;
  readonly contents: readonly Content[];
}

const OPEN_MILLISECONDS = 5000;

const isSame = (a: Content | undefined, b: Content): boolean =>
  a !== undefined &&
  Object.entries(contentOf(a)).every(([field, text]) => contentOf(b)[field as keyof Content] === text);
const contentsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);
const entriesIn = async (tx: Transaction): Promise<Entry[]> =>
  (await tx.objectStore("entries").getAll()).filter(isEntry);

/** Puts an entry outside the bin, under a name that no other program there has. */
async function putListed(tx: Transaction, { deletedAt: _, ...entry }: Entry): Promise<Entry> {
  const listed = { ...entry, name: freeName(await entriesIn(tx), entry) };
  await tx.objectStore("entries").put(listed);
  return listed;
}

async function save(tx: Transaction, change: Change): Promise<Entry> {
  const { id, bases, program, revision, writer, savedAt, keepPrevious = false } = change;
  const [entries, contents] = [tx.objectStore("entries"), tx.objectStore("contents")];
  const version = { revision, writer, savedAt, size: charactersIn(contentOf(program)) };
  const stored = await entries.get(id);
  // The copy's id is always the same for this writer, so that its later saves go to that copy and do not make more.
  const saveAsCopy = (): Promise<Entry> => save(tx, { ...change, id: `${id}+${writer}` });

  if (stored === undefined) {
    await contents.put(contentOf(program), [id, revision]);
    return putListed(tx, { version: FORMAT, id, name: program.name, language: program.language, versions: [version] });
  }
  if (!isEntry(stored)) return saveAsCopy();
  if (stored.versions.some((each) => each.revision === revision)) return stored;
  const [present] = stored.versions;
  const isOthers = !bases.includes(present.revision) && present.writer !== writer;
  if (isOthers && !isSame(await contents.get([id, present.revision]), program)) return saveAsCopy();

  const entry = { ...stored, versions: withVersion(stored.versions, version, keepPrevious) };
  const dropped = stored.versions.filter((each) => !entry.versions.includes(each));
  await Promise.all(dropped.map((each) => contents.delete([id, each.revision])));
  await contents.put(contentOf(program), [id, revision]);
  if (entry.deletedAt !== undefined) return putListed(tx, entry);
  await entries.put(entry);
  return entry;
}

/** Says whether the program was missing from the list. */
async function restoreEntry(tx: Transaction, { entry, contents }: FullEntry): Promise<boolean> {
  const stored = await tx.objectStore("entries").get(entry.id);
  if (stored === undefined) {
    for (const [i, { revision }] of entry.versions.entries())
      await tx.objectStore("contents").put(contentOf(contents[i] as Content), [entry.id, revision]);
    if (entry.deletedAt === undefined) await putListed(tx, entry);
    // Its days in the bin begin again, or an old backup's bin would be emptied at once.
    else await tx.objectStore("entries").put({ ...entry, deletedAt: Date.now() });
    return true;
  }
  const present = isEntry(stored)
    ? await tx.objectStore("contents").get([entry.id, stored.versions[0].revision])
    : undefined;
  if (!isSame(present, contents[0] as Content))
    return restoreEntry(tx, { entry: { ...entry, id: `${entry.id}+${entry.versions[0].revision}` }, contents });
  if (stored.deletedAt === undefined || entry.deletedAt !== undefined) return false;
  await putListed(tx, stored);
  return true;
}

/** Every method rejects if storage is blocked or full, and has then changed nothing. */
export class Store {
  #database: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(private readonly name = "windrose") {}

  /** Newest first, the bin's too. Records of a later release are left out. */
  async list(): Promise<Entry[]> {
    const entries = await (await this.#open()).getAll("entries");
    return entries.filter(isEntry).sort((a, b) => b.versions[0].savedAt - a.versions[0].savedAt);
  }

  /** A program's present version, or an earlier one. Undefined if it is gone. */
  read(id: string, revision?: string): Promise<{ entry: Entry; program: Program } | undefined> {
    return this.transact(async (tx) => {
      const entry = await tx.objectStore("entries").get(id);
      if (!isEntry(entry)) return undefined;
      const content = await tx.objectStore("contents").get([id, revision ?? entry.versions[0].revision]);
      return content && { entry, program: { ...contentOf(content), name: entry.name, language: entry.language } };
    });
  }

  /**
   * Saves over the program, unless another writer has saved something there that this one has not seen: then both are kept, and
   * the entry that is returned has a new id and name. Saving a program that is in the bin takes it out.
   */
  save(change: Change): Promise<Entry> {
    return this.transact((tx) => save(tx, change));
  }

  /** Says whether the name was free. */
  rename(id: string, name: string): Promise<boolean> {
    return this.transact(async (tx) => {
      const entries = await entriesIn(tx);
      const entry = entries.find((each) => each.id === id);
      if (entry && freeName(entries, { ...entry, name }) !== name) return false;
      if (entry) await tx.objectStore("entries").put({ ...entry, name });
      return true;
    });
  }

  setDeleted(id: string, deleted: boolean): Promise<void> {
    return this.transact(async (tx) => {
      const entry = await tx.objectStore("entries").get(id);
      if (!isEntry(entry)) return;
      if (deleted) await tx.objectStore("entries").put({ ...entry, deletedAt: Date.now() });
      else await putListed(tx, entry);
    });
  }

  /** Erases the programs in the bin that have these ids, and those whose days there are over. */
  erase(ids: readonly string[] = []): Promise<void> {
    return this.transact(async (tx) => {
      for (const entry of await entriesIn(tx)) {
        if (entry.deletedAt === undefined || (daysLeftInBin(entry) > 0 && !ids.includes(entry.id))) continue;
        await tx.objectStore("contents").delete(contentsOf(entry.id));
        await tx.objectStore("entries").delete(entry.id);
      }
    });
  }

  readAll(): Promise<FullEntry[]> {
    return this.transact(async (tx) => {
      const fullEntryOf = async (entry: Entry): Promise<FullEntry> => ({
        entry,
        contents: (await Promise.all(
          entry.versions.map(({ revision }) => tx.objectStore("contents").get([entry.id, revision])),
        )) as Content[],
      });
      return Promise.all((await entriesIn(tx)).map(fullEntryOf));
    });
  }

  /** Adds programs from a backup, and says how many were missing. One that has changed since is kept beside the backup's. */
  restoreAll(programs: readonly FullEntry[]): Promise<number> {
    return this.transact(async (tx) => {
      let added = 0;
      for (const full of programs) if (await restoreEntry(tx, full)) added++;
      return added;
    });
  }

  async #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.#database = undefined;
    };
    this.#database ??= openDB<Schema>(this.name, 1, {
      upgrade(database) {
        database.createObjectStore("entries", { keyPath: "id" });
        database.createObjectStore("contents");
      },
      // A later release, in another tab, cannot upgrade the database until this one lets go of it.
      blocking(_from, _to, event) {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    this.#database.catch(forget);
    // Without a limit, a database that never answers would keep the whole page from starting.
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), OPEN_MILLISECONDS);
    });
    return Promise.race([this.#database, silence]).finally(() => clearTimeout(timer));
  }

  /** Does some work as one transaction. */
  async transact<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const tx = (await this.#open()).transaction(["entries", "contents"], "readwrite");
    const working = work(tx).catch((error) => {
      // A request that fails aborts its transaction by itself, but an exception does not.
      if (!tx.error && error?.name !== "AbortError") tx.abort();
      throw error;
    });
    return (await Promise.all([working, tx.done]))[0];
  }
}
