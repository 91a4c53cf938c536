// The program that `windy open` has given the page: a document whose source and tests are two files on disk.
//
// The files are its only home, so it is not among My programs. The browser keeps just its input and options, and a
// draft for as long as something cannot be written. It goes on following the files while another program is open.
import { computed, effect, signal } from "@preact/signals";
import type { ProgramDocument } from "../document/document.js";
import type { Workspace } from "../document/workspace.js";
import type { Content } from "../program/program.js";
import { StoredSettings } from "../storage/record.js";
import { type Draft, Drafts } from "./drafts.js";
import { type About, PARTS, type Part, type RemoteFile, type Snapshot } from "./protocol.js";
import { SyncedText } from "./synced-text.js";

export interface OpenFileOptions {
  readonly about: About;
  readonly remotes: Readonly<Record<Part, RemoteFile>>;
  readonly workspace: Workspace;
  storage(): Storage;
}

const byPart = <T>(make: (part: Part) => T): Record<Part, T> => ({ source: make("source"), tests: make("tests") });

export class OpenFile {
  readonly about: About;
  readonly doc: ProgramDocument;
  readonly texts: Readonly<Record<Part, SyncedText>>;
  /** The file that needs the author's attention, if one does. */
  readonly troubled = computed(() => PARTS.find((part) => !["saved", "saving"].includes(this.texts[part].state.value)));
  readonly isDirty = computed(() => PARTS.some((part) => this.texts[part].isDirty.value));
  /** False if the browser has no room for what could not be written. */
  readonly isKept = signal(true);
  readonly #workspace: Workspace;
  readonly #drafts: Drafts;
  #flushKeys = (): void => {};

  static async load(options: OpenFileOptions): Promise<OpenFile> {
    const [source, tests] = await Promise.all([options.remotes.source.read(""), options.remotes.tests.read("")]);
    return new OpenFile(options, { source, tests } as Record<Part, Snapshot>);
  }

  private constructor({ about, remotes, workspace, storage }: OpenFileOptions, first: Record<Part, Snapshot>) {
    const { id, name, language } = about;
    this.about = about;
    this.#workspace = workspace;
    this.#drafts = new Drafts(id, storage);
    const settings = new StoredSettings(
      `windrose.file.${id}`,
      { dialect: "", stdin: "", seed: "", maxSteps: "" },
      storage,
    );
    const program = { ...settings.current.peek(), ...byPart((part) => first[part].text ?? ""), name, language };
    const doc = workspace.visit(program, "file", id);
    this.doc = doc;
    this.texts = byPart((part) => {
      const page = {
        text: computed(() => doc.program.value[part]),
        set: (text: string) => doc.change({ [part]: text }),
        flush: () => this.#flushKeys(),
      };
      return new SyncedText(remotes[part], page, first[part], part === "tests");
    });
    for (const field of ["dialect", "stdin", "seed", "maxSteps"] as const)
      computed(() => doc.program.value[field]).subscribe((value) => {
        if (value !== settings.current.peek()[field]) settings.update(() => ({ [field]: value }));
      });
  }

  /**
   * Goes on from any draft, and from then on writes each change. Says whether there were unwritten changes to go on from.
   * Call it once the document has its editor, so that Undo leads back to what was on disk.
   */
  start(flushKeys: () => void): boolean {
    this.#flushKeys = flushKeys;
    const [newest, ...older] = this.#drafts.take();
    const isSame = (a: Draft, b: Draft): boolean => PARTS.every((part) => a[part].text === b[part].text);
    if (newest) for (const part of PARTS) this.texts[part].resume(newest[part]);
    for (const draft of older.filter((each) => newest && !isSame(each, newest)))
      this.#setAside(
        "another tab",
        byPart((part) => draft[part].text),
      );

    for (const part of PARTS)
      computed(() => this.doc.program.value[part]).subscribe(() => void this.texts[part].sync());
    effect(() => {
      this.isKept.value = this.#drafts.keep(this.troubled.value ? this.#draft() : undefined);
    });
    return this.isDirty.peek();
  }

  async sync(): Promise<void> {
    await Promise.all(PARTS.map((part) => this.texts[part].sync()));
  }

  /** Lets one side's text win. The other's, if it has one, becomes one of My programs, and that is returned. */
  choose(part: Part, side: "page" | "disk"): ProgramDocument | undefined {
    this.#flushKeys();
    const text = side === "page" ? this.texts[part].disk.peek().text : this.doc.program.peek()[part];
    const copy = text ? this.#setAside(side === "page" ? "disk" : "the page", { [part]: text }) : undefined;
    this.texts[part].choose(side);
    return copy;
  }

  /** The tab may be about to close. Leaves a draft of what is not yet written, and says whether all is safe. */
  handOver(): boolean {
    this.#flushKeys();
    return this.#drafts.keep(this.#draft());
  }

  /** Undefined if the files hold all that the page does. */
  #draft(): Draft | undefined {
    const isOnlyHere = this.isDirty.value || this.texts.source.disk.value.text === undefined;
    const draft = byPart((part) => this.texts[part].draft());
    return isOnlyHere && PARTS.some((part) => draft[part].text || draft[part].base) ? draft : undefined;
  }

  #setAside(from: string, content: Partial<Content>): ProgramDocument {
    return this.#workspace.add({ ...this.doc.program.peek(), ...content, name: `${this.about.name} (from ${from})` });
  }
}
