// A visitor's programs, as one tab sees them: the list of those that are saved, and the documents that have been opened
// in this visit. A document lasts for the whole visit, so going back to it finds it as it was left, saved or not.
import { computed, signal } from "@preact/signals";
import type { Language } from "windrose-lang";
import { findLanguage } from "../program/languages.js";
import type { Program } from "../program/program.js";
import { type Entry, FORMAT } from "../storage/entry.js";
import type { Handover } from "../storage/handover.js";
import { newToken } from "../storage/record.js";
import type { Change, FullEntry, Store } from "../storage/store.js";
import { type DocumentOptions, type DocumentReference, type Origin, ProgramDocument, type Saver } from "./document.js";

export interface WorkspaceOptions {
  readonly store: Store;
  readonly handover: Handover;
  readonly languages: readonly Language[];
  /** Called after this tab has changed the store, to tell the other tabs. */
  onChange(): void;
  /** Called when another tab had changed a program first, so that this tab's changes were saved as a copy. */
  onConflict(original: string, copy: string): void;
}

export class Workspace implements Saver {
  /** Newest first, the bin's too. */
  readonly entries = signal<readonly Entry[]>([]);
  /** This tab has saved something. */
  readonly hasSaved = signal(false);
  readonly #documents = signal<readonly ProgramDocument[]>([]);
  /** A program in a language that this release lacks is kept, but not listed. */
  readonly #known = computed(() => this.entries.value.filter(({ language }) => this.#languageOf(language)));
  readonly programs = computed(() => this.#known.value.filter(({ deletedAt }) => deletedAt === undefined));
  readonly bin = computed(() => this.#known.value.filter(({ deletedAt }) => deletedAt !== undefined));
  /** The documents with changes that the store has refused. Those changes are nowhere else. */
  readonly unsaved = computed(() => this.#documents.value.filter(({ status }) => status.value === "not saved"));

  constructor(private readonly options: WorkspaceOptions) {}

  get handover(): Handover {
    return this.options.handover;
  }

  get store(): Store {
    return this.options.store;
  }

  /** Moves in what was left in localStorage, erases what has had its time in the bin, and says how many records were damaged. */
  async catchUp(): Promise<number> {
    const { damaged, refused } = await this.handover.moveTo(this.store);
    // What the store has refused is opened all the same, as a document that is not saved. The newest keeps its id.
    for (const left of refused.toSorted((a, b) => b.change.savedAt - a.change.savedAt)) {
      const { id, program } = left.change;
      if (!this.#languageOf(program.language) || this.#documents.peek().some((doc) => doc.continues(left))) continue;
      await this.#open(program, { ...(!this.#find(id) && { id }), left }).save();
    }
    await this.#change(() => this.store.erase()).catch(() => {});
    return damaged;
  }

  /** Reads the list again, and tries once more to save what could not be saved, in case there is room now. */
  async refresh(): Promise<void> {
    // If storage is blocked, the first save says so.
    this.entries.value = await this.store.list().catch(() => this.entries.peek());
    for (const doc of this.#documents.peek()) doc.takeName(doc.entry.peek()?.name ?? doc.program.peek().name);
    for (const doc of this.unsaved.peek()) void doc.save();
  }

  /** The store has been changed, so every tab has to read the list again. */
  announceChange(): Promise<void> {
    this.options.onChange();
    return this.refresh();
  }

  /** A document that is saved only if its source is edited. */
  visit(program: Program, origin: Origin, id = newToken()): ProgramDocument {
    return this.#open(program, { id, origin });
  }

  /** A new program of the visitor's own. */
  add(program: Program): ProgramDocument {
    const doc = this.#open(program, {});
    void doc.save();
    return doc;
  }

  /** The document that a reference names, with any changes that other tabs have saved. Undefined if it is gone; it rejects if it cannot be read. */
  async find({ program: id, visited }: DocumentReference): Promise<ProgramDocument | undefined> {
    const stored = await this.store
      .read(id)
      .catch((error) => (this.#find(id) || visited ? undefined : Promise.reject(error)));
    const open = this.#find(id);
    if (!stored || !this.#languageOf(stored.entry.language))
      return open ?? (visited && this.#open(visited.program, { id, origin: visited.origin }));
    const doc = open ?? this.#open(stored.program, { id });
    if (open?.isDirty.peek()) return doc;
    this.#putInList(stored.entry);
    doc.load(stored.entry, stored.program);
    return doc;
  }

  async save(change: Change): Promise<Entry> {
    const entry = await this.store.save(change);
    this.#putInList(entry);
    this.hasSaved.value = true;
    this.options.onChange();
    if (entry.id !== change.id) this.options.onConflict(change.program.name, entry.name);
    return entry;
  }

  /** Rejects, saying why, if the name cannot be used. The language's extension may be typed with it. */
  async rename({ id, language }: Entry, typed: string): Promise<void> {
    const extension = this.#languageOf(language)?.extension ?? "";
    const text = typed.trim();
    const name = text.toLowerCase().endsWith(extension) ? text.slice(0, text.length - extension.length).trim() : text;
    if (name === "") throw new Error("a program needs a name");
    if (!(await this.#change(() => this.store.rename(id, name))))
      throw new Error(`there is already a ${name}${extension}`);
  }

  /** Puts a program in the bin, or takes it out. */
  async setDeleted(id: string, deleted: boolean): Promise<void> {
    // A save that came afterwards would take it out of the bin again.
    await this.#find(id)?.save();
    await this.#change(() => this.store.setDeleted(id, deleted));
  }

  /** Erases programs in the bin for good. */
  erase(ids: readonly string[]): Promise<void> {
    return this.#change(() => this.store.erase(ids));
  }

  /** Every program for a backup, those too that the store has refused. */
  async readAll(): Promise<FullEntry[]> {
    await Promise.all(this.#documents.peek().map((doc) => doc.save()));
    const unsaved = this.unsaved.peek().map((doc): FullEntry => {
      const { id, revision, writer, savedAt, program } = doc.pendingChange();
      const { name, language, ...content } = program;
      const versions = [{ revision, writer, savedAt, size: 0 }] as const;
      return { entry: { version: FORMAT, id: `${id}+${writer}`, name, language, versions }, contents: [content] };
    });
    // With storage blocked there is nothing else to back up. With programs listed, a failure must not pass for success.
    const stored = await this.store
      .readAll()
      .catch((error) => (this.entries.peek().length > 0 ? Promise.reject(error) : []));
    return [...unsaved, ...stored];
  }

  /** Says how many of a backup's programs were missing. */
  restoreAll(programs: readonly FullEntry[]): Promise<number> {
    return this.#change(() => this.store.restoreAll(programs));
  }

  /** The tab may be about to close. Leaves unsaved changes for the next visit, and says whether all of them are safe. */
  handOver(): boolean {
    return this.#documents
      .peek()
      .map((doc) => doc.handOver())
      .every(Boolean);
  }

  #languageOf(id: string): Language | undefined {
    return findLanguage(this.options.languages, id);
  }

  #find(id: string): ProgramDocument | undefined {
    return this.#documents.peek().find((doc) => doc.id.peek() === id);
  }

  #open(program: Program, options: DocumentOptions): ProgramDocument {
    const doc = new ProgramDocument(this, program, options);
    this.#documents.value = [...this.#documents.peek(), doc];
    return doc;
  }

  #putInList(entry: Entry): void {
    const others = this.entries.peek().filter(({ id }) => id !== entry.id);
    this.entries.value = [entry, ...others].sort((a, b) => b.versions[0].savedAt - a.versions[0].savedAt);
  }

  async #change<T>(work: () => Promise<T>): Promise<T> {
    const result = await work();
    await this.announceChange();
    return result;
  }
}
