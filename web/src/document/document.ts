// One program as a tab holds it: its source, input and options, and the saving of them. It knows nothing of editors,
// runs, links or the address bar.
//
// An example or a link is only visited. It becomes the visitor's own at the first edit of its source, and always as a
// new program, so opening something never overwrites anything. From then on every change is saved at once; changes that
// arrive during a save are gathered into the next one, so steady typing can never put saving off.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { type Content, contentOf, type Program, runsAlike } from "../program/program.js";
import type { Entry } from "../storage/entry.js";
import { newToken } from "../storage/record.js";
import type { Change } from "../storage/store.js";
import { coalesce } from "../ui/coalesce.js";

/** Where a program that is not yet the visitor's own has come from. "default" is the example that nobody chose. */
export type Origin = "default" | "example" | "link" | "new";

/** As the header says it. */
export type Status =
  Exclude<Origin, "default"> | "saving" | "saved" | "not saved" | "in the bin" | "deleted" | "changed in another tab";

/** Enough to find a document again after a reload. `visited` is the program itself, for one that is saved nowhere. */
export interface DocumentReference {
  readonly program: string;
  readonly visited?: { readonly origin: Origin; readonly program: Program } | undefined;
}

/** What a document needs of its workspace. */
export interface Saver {
  readonly entries: ReadonlySignal<readonly Entry[]>;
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
  readonly isOwn = computed(() => this.#origin.value === undefined);
  /** It has changes that are not in the store. */
  readonly isDirty = computed(() => {
    const saved = this.#saved.value;
    return this.isOwn.value && !(saved && runsAlike(saved.program, this.#program.value));
  });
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

  /** Without an origin it is the visitor's own from the start. */
  constructor(
    private readonly saver: Saver,
    program: Program,
    { id = newToken(), origin }: { id?: string; origin?: Origin } = {},
  ) {
    this.id = this.#id = signal(id);
    this.program = this.#program = signal(withLineFeeds(program));
    this.#origin = signal(origin);
  }

  change(changes: Partial<Content>): void {
    const before = this.#program.peek();
    const after = { ...before, ...changes };
    if (runsAlike(before, after)) return;
    batch(() => {
      this.#program.value = after;
      if (after.source !== before.source) this.#origin.value = undefined;
    });
    void this.save();
  }

  /** Goes back to an earlier version. What that replaces becomes an earlier version in its turn. */
  async revertTo(content: Content): Promise<void> {
    await this.save();
    this.#keepsPrevious = true;
    this.change(contentOf(content));
  }

  /** Takes what the store holds, in place of what the document has. */
  load(entry: Entry, stored: Program): void {
    const program = withLineFeeds(stored);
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

  /** The change that would save the document as it is now. */
  pendingChange(): Change {
    return {
      id: this.#id.peek(),
      base: this.#saved.peek()?.revision,
      revision: newToken(),
      writer: this.#writer,
      savedAt: Date.now(),
      program: this.#program.peek(),
      keepPrevious: this.#keepsPrevious,
    };
  }

  async #saveOnce(): Promise<void> {
    await this.#pause;
    if (!this.isDirty.peek()) {
      this.#error.value = undefined;
      return;
    }
    const change = this.pendingChange();
    const { program, revision } = change;
    try {
      const entry = await this.saver.save(change);
      if (change.keepPrevious) this.#keepsPrevious = false;
      batch(() => {
        this.#id.value = entry.id;
        this.#saved.value = { program, revision };
        this.#error.value = undefined;
        this.takeName(entry.name);
      });
    } catch (error) {
      this.#error.value = error;
    }
    const pause = Math.floor((program.source.length + program.stdin.length) / CHARACTERS_PER_MILLISECOND);
    if (pause > 0) this.#pause = new Promise((done) => setTimeout(done, Math.min(pause, LONGEST_PAUSE_MILLISECONDS)));
  }
}
