// Keeps one text of the page and one file on disk the same.
//
// The base is the last text that both had. Whichever side alone has moved from it is copied to the other. If both have
// moved, neither is touched until the author chooses. Requests are made one at a time, so answers cannot cross.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { coalesce } from "../ui/coalesce.js";
import type { RemoteFile, Snapshot } from "./protocol.js";

export type SyncState =
  | "saved"
  | "saving"
  /** The command does not answer. */
  | "disconnected"
  /** Both sides have changed. */
  | "conflict"
  | "deleted"
  | "unreadable"
  /** The file could not be written. */
  | "refused";

/** The page's side. */
export interface PageText {
  readonly text: ReadonlySignal<string>;
  set(text: string): void;
  /** Brings in the keys that have been pressed but have not yet changed the text. */
  flush(): void;
}

/** All that a later visit needs to go on from here. */
export interface TextDraft {
  readonly text: string;
  readonly base: string;
  readonly unconfirmed: readonly string[];
}

export class SyncedText {
  readonly #disk;
  readonly #base;
  /** Texts that were sent without an answer. Finding one of them on disk is no conflict. */
  #unconfirmed: readonly string[] = [];
  readonly #isConnected = signal(true);
  readonly #refusal = signal<string | undefined>(undefined);

  readonly disk: ReadonlySignal<Snapshot>;
  /** The page has changes that are not on disk. */
  readonly isDirty = computed(() => this.page.text.value !== this.#base.value);
  /** Why the file is "unreadable", or a write "refused". */
  readonly reason = computed(() => this.#disk.value.fault ?? this.#refusal.value);
  /** A missing file counts as empty, unless it is a program that was there before. */
  readonly #diskText = computed(() => {
    const { text, fault } = this.#disk.value;
    return text ?? (!fault && (this.isOptional || this.#base.value === "") ? "" : undefined);
  });
  readonly state = computed((): SyncState => {
    const [diskText, text] = [this.#diskText.value, this.page.text.value];
    if (!this.#isConnected.value) return "disconnected";
    if (diskText === undefined) return this.#disk.value.fault ? "unreadable" : "deleted";
    if (diskText === text) return "saved";
    if (diskText === this.#base.value) return this.#refusal.value ? "refused" : "saving";
    return this.isDirty.value ? "conflict" : "saved";
  });
  /** Writes the page's changes if it may, and otherwise looks for changes on disk. It never rejects. */
  readonly sync = coalesce(() => this.#exchange());

  /** The page must start with the text of `first`. */
  constructor(
    private readonly remote: RemoteFile,
    private readonly page: PageText,
    first: Snapshot,
    private readonly isOptional: boolean,
  ) {
    this.disk = this.#disk = signal(first);
    this.#base = signal(first.text ?? "");
  }

  draft(): TextDraft {
    return { text: this.page.text.value, base: this.#base.value, unconfirmed: this.#unconfirmed };
  }

  resume({ text, base, unconfirmed }: TextDraft): void {
    batch(() => {
      this.#base.value = base;
      this.#unconfirmed = unconfirmed;
      this.page.set(text);
      this.#reconcile();
    });
  }

  /** Ends a conflict, or answers a deletion. A newer change on disk than the one that was shown is a new conflict. */
  choose(side: "page" | "disk"): void {
    const text = this.#disk.peek().text ?? "";
    batch(() => {
      this.#agreeOn(text);
      if (side === "disk") this.page.set(text);
    });
    void this.sync();
  }

  async #exchange(): Promise<void> {
    const { revision } = this.#disk.peek();
    try {
      if (["saving", "refused"].includes(this.state.peek())) await this.#write(this.page.text.peek(), revision);
      else this.#receive((await this.remote.read(revision)) ?? this.#disk.peek());
    } catch {
      this.#isConnected.value = false;
    }
    if (this.state.peek() === "saving") void this.sync();
  }

  async #write(text: string, revision: string): Promise<void> {
    const earlier = this.#unconfirmed;
    this.#unconfirmed = [...earlier, text];
    const { snapshot, isWritten, refusal } = await this.remote.write(text, revision);
    this.#unconfirmed = earlier;
    batch(() => {
      this.#refusal.value = refusal;
      if (isWritten) this.#agreeOn(text);
      // A text may read back differently, as when it starts with U+FEFF, and that is not a change on disk.
      this.#receive(isWritten ? { ...snapshot, text: snapshot.text === undefined ? undefined : text } : snapshot);
    });
  }

  #receive(snapshot: Snapshot): void {
    const isNew = snapshot.revision !== this.#disk.peek().revision;
    if (isNew && snapshot.text !== this.#base.peek()) this.page.flush();
    batch(() => {
      this.#isConnected.value = true;
      if (isNew) this.#disk.value = snapshot;
      this.#reconcile();
    });
  }

  #reconcile(): void {
    const text = this.#diskText.peek();
    if (text === undefined || text === this.#base.peek()) return;
    if (text === this.page.text.peek() || this.#unconfirmed.includes(text)) this.#agreeOn(text);
    else if (!this.isDirty.peek()) {
      this.#agreeOn(text);
      this.page.set(text);
    }
  }

  #agreeOn(text: string): void {
    this.#base.value = text;
    this.#unconfirmed = [];
    this.#refusal.value = undefined;
  }
}
