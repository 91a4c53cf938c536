// One program as a tab holds it: its source, input and options, and the saving of them. It knows nothing of editors,
// runs, links or the address bar.
//
// An example or a link is only visited. It becomes the visitor's own at the first edit of its source or tests, and always as a
// new program, so opening something never overwrites anything. From then on every change is saved at once; changes that
// arrive during a save are gathered into the next one, so steady typing can never put saving off.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Content, charactersIn, contentOf, type Program, sameContent } from "../program/program.js";
import type { Entry } from "../storage/entry.js";
import type { Handover, LeftChange } from "../storage/handover.js";
import { newToken } from "../storage/record.js";
import type { Change } from "../storage/store.js";
import { coalesce } from "../ui/coalesce.js";

/**
 * Where a program that is not yet the visitor's own has come from. "default" is the example that nobody chose. A "file" is
 * that of `windy open`, which is saved on disk and so never comes into the store.
 */
export type Origin = "default" | "example" | "link" | "new" | "file";

/** As the header says it. */
export type Status =
  Exclude<Origin, "default"> | "saving" | "saved" | "not saved" | "in the bin" | "deleted" | "changed in another tab";

/** Enough to find a document again after a reload. `visited` is the program itself, for one that is saved nowhere. */
export interface DocumentReference {
  readonly program: string;
  readonly visited?: { readonly origin: Origin; readonly program: Program } | undefined;
}

export interface DocumentOptions {
  readonly id?: string;
  readonly origin?: Origin;
  readonly left?: LeftChange;
}

/** What a document needs of its workspace. */
export interface Saver {
  readonly entries: ReadonlySignal<readonly Entry[]>;
  readonly handover: Handover;
  save(change: Change): Promise<Entry>;
}

/** Copying a program into the store holds up the page, so saves of a large one are spaced out, though never by more than this. */
const LONGEST_PAUSE_MILLISECONDS = 300;
const CHARACTERS_PER_MILLISECOND = 10_000;

/** An editor has only line feeds, and opening a program in one must not count as an edit. */
const withLineFeeds = (program: Program): Program => ({
  ...contentOf(program),
  name: program.name,
  language: program.language,
  source: program.source.replace(/\r\n?/g, "\n"),
});

export class ProgramDocument {
  readonly #id;
  readonly #program;
  /** Undefined once it is the visitor's own. */
  readonly #origin;
  /** What was last saved or loaded, and as which revision. */
  readonly #saved = signal<{ readonly program: Program; readonly revision: string } | undefined>(undefined);
  /** What the save that is under way will have stored. */
  readonly #saving = signal<Program | undefined>(undefined);
  /** The revisions that it may save over. */
  #bases: readonly string[] = [];
  /** The record in localStorage that holds its unsaved changes, if there is one. */
  #left: LeftChange | undefined;
  readonly #error = signal<unknown>(undefined);
  readonly #writer = newToken();
  #keepsPrevious = false;
  #pause: Promise<unknown> | undefined;
  /** Saves whatever is not yet saved, and resolves when that has been done or has failed. */
  readonly save = coalesce(() => this.#saveOnce());

  readonly id: ReadonlySignal<string>;
  readonly program: ReadonlySignal<Program>;
  /** Why the last save failed, if it did. */
  readonly error: ReadonlySignal<unknown> = this.#error;
  /** It is one of the visitor's own programs, which are kept in the store, and not an example, a link or a file. */
  readonly isOwn = computed(() => this.#origin.value === undefined);
  /** It has changes that are not in the store. */
  readonly isDirty = computed(() => {
    const [saved, saving, program] = [this.#saved.value, this.#saving.value, this.#program.value];
    return (
      this.isOwn.value && !(saved && sameContent(saved.program, program) && sameContent(saving ?? program, program))
    );
  });
  /** Its record in the list of saved programs, if it has one. */
  readonly entry = computed(() => this.saver.entries.value.find(({ id }) => id === this.#id.value));
  readonly status = computed((): Status => {
    const origin = this.#origin.value;
    if (origin) return origin === "default" ? "example" : origin;
    if (this.isDirty.value) return this.#error.value ? "not saved" : "saving";
    const entry = this.entry.value;
    if (!entry) return "deleted";
    if (entry.deletedAt !== undefined) return "in the bin";
    return entry.versions[0].revision === this.#saved.value?.revision ? "saved" : "changed in another tab";
  });
  readonly reference = computed((): DocumentReference => {
    const origin = this.#origin.value;
    return { program: this.#id.value, visited: origin && { origin, program: this.#program.value } };
  });

  /** Without an origin it is the visitor's own from the start. With `left`, it goes on from a change that the store refused. */
  constructor(
    private readonly saver: Saver,
    program: Program,
    { id = newToken(), origin, left }: DocumentOptions = {},
  ) {
    this.id = this.#id = signal(id);
    this.program = this.#program = signal(withLineFeeds(program));
    this.#origin = signal(origin);
    this.#left = left;
    if (left) this.#bases = [...left.change.bases, left.change.revision];
  }

  /** Every edit comes through here. It sets `program`, which the runs follow, and starts a save. */
  change(changes: Partial<Content>): void {
    const before = this.#program.peek();
    const after = { ...before, ...changes };
    if (sameContent(before, after)) return;
    batch(() => {
      this.#program.value = after;
      const isEdit = after.source !== before.source || after.tests !== before.tests;
      if (isEdit && this.#origin.peek() !== "file") this.#origin.value = undefined;
    });
    void this.save();
  }

  /** Goes back to an earlier version. What that replaces becomes an earlier version in its turn, or else it rejects. */
  async revertTo(content: Content): Promise<void> {
    await this.save();
    if (this.isDirty.peek()) throw new Error("what it would replace has not been saved");
    this.#keepsPrevious = true;
    this.change(contentOf(content));
  }

  /** Takes what the store holds, in place of what the document has. */
  load(entry: Entry, stored: Program): void {
    const program = withLineFeeds(stored);
    this.#bases = [entry.versions[0].revision];
    batch(() => {
      this.#origin.value = undefined;
      this.#program.value = program;
      this.#saved.value = { program, revision: entry.versions[0].revision };
    });
  }

  /** Renaming is the store's to do. This only follows it. */
  takeName(name: string): void {
    if (name !== this.#program.peek().name) this.#program.value = { ...this.#program.peek(), name };
  }

  /** Whether it goes on from this record. */
  continues({ key, text }: LeftChange): boolean {
    return this.#left?.key === key && this.#left.text === text;
  }

  /** The tab may be about to close. Leaves any unsaved changes for the next visit, and says whether they are safe. */
  handOver(): boolean {
    const { handover } = this.saver;
    const before = this.#left;
    if (!this.isDirty.peek()) return true;
    if (before && sameContent(before.change.program, this.#program.peek()) && handover.isThere(before)) return true;
    const left = handover.leave(this.pendingChange());
    if (!left) return false;
    if (before) handover.remove(before);
    this.#left = left;
    return true;
  }

  /** The change that would save the document as it is now. */
  pendingChange(): Change {
    return {
      id: this.#id.peek(),
      bases: this.#bases,
      revision: newToken(),
      writer: this.#writer,
      savedAt: Date.now(),
      program: this.#program.peek(),
      keepPrevious: this.#keepsPrevious,
    };
  }

  async #saveOnce(): Promise<void> {
    await this.#pause;
    if (this.isDirty.peek()) await this.#store(this.pendingChange());
    if (this.isDirty.peek()) return;
    this.#error.value = undefined;
    if (this.#left) this.saver.handover.remove(this.#left);
    this.#left = undefined;
  }

  async #store(change: Change): Promise<void> {
    const { program, revision } = change;
    this.#saving.value = program;
    try {
      const entry = await this.saver.save(change);
      if (change.keepPrevious) this.#keepsPrevious = false;
      this.#bases = [revision];
      batch(() => {
        this.#id.value = entry.id;
        this.#saved.value = { program, revision };
        this.#error.value = undefined;
        this.takeName(entry.name);
      });
    } catch (error) {
      this.#error.value = error;
    }
    this.#saving.value = undefined;
    const pause = Math.floor(charactersIn(program) / CHARACTERS_PER_MILLISECOND);
    if (pause > 0) this.#pause = new Promise((done) => setTimeout(done, Math.min(pause, LONGEST_PAUSE_MILLISECONDS)));
  }
}
