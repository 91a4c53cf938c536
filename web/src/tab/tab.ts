// What one browser tab has open: a document, its run, and its address. All the ways of opening a program lead here. Each
// opening makes a new run, so nothing of the last program's can outlive it. It touches no DOM.
import { effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Language } from "windrose-lang";
import type { DocumentReference, Origin, ProgramDocument } from "../document/document.js";
import type { Workspace } from "../document/workspace.js";
import { type Link, readLink } from "../links/link.js";
import { type Moment, momentOf, programOf } from "../links/moment.js";
import { languageOrDefault } from "../program/languages.js";
import { NO_SETTINGS, type Program, sameContent } from "../program/program.js";
import { Run, type RunOptions } from "../run/run.js";
import { messageOf } from "../ui/notices.js";
import { Address, type History } from "./address.js";

export interface TabOptions {
  readonly workspace: Workspace;
  readonly history: History;
  readonly languages: readonly [Language, ...Language[]];
  /** The example that each language opens with. */
  readonly examples: readonly Program[];
  readonly run: RunOptions;
  /** Rejects, saying why, if the text is not a program's tests. */
  checkTests(text: string): Promise<unknown>;
  /** The id of the program to open on a visit that names none. */
  readonly lastOpen: { get(): string | undefined; set(id: string): void };
}

export interface Opened {
  readonly doc: ProgramDocument;
  readonly language: Language;
  readonly run: Run;
  readonly address: Address;
}

/** A document to open, with the moment that a link shows of its run. */
interface Choice {
  readonly doc: ProgramDocument;
  readonly moment?: Moment | undefined;
}

export interface OpeningError {
  readonly of: "link" | "program";
  readonly reason: string;
}

type Pending<T> = T | undefined | Promise<T | undefined>;

export class Tab {
  readonly #opened = signal<Opened | undefined>(undefined);
  /** Defined once `arrive` has first resolved. */
  readonly opened = this.#opened as ReadonlySignal<Opened>;
  /** Why the last thing that was to be opened could not be. */
  readonly error = signal<OpeningError | undefined>(undefined);
  /** What each language had open, for the language picker to return to. */
  readonly #lastOfLanguage = new Map<string, ProgramDocument>();
  /** Counts requests to open something, so that a slow one gives way to a later one. */
  #requests = 0;

  constructor(private readonly options: TabOptions) {
    effect(() => {
      const doc = this.#opened.value?.doc;
      if (doc?.isOwn.value) options.lastOpen.set(doc.id.value);
    });
  }

  get workspace(): Workspace {
    return this.options.workspace;
  }

  /** Opens what the history's present entry names. Call it at the start, and whenever the browser changes that entry. */
  async arrive(): Promise<void> {
    const request = ++this.#requests;
    const { fragment, reference } = this.options.history.current();
    // The entry is no longer that of the open program, which must not write to it.
    this.#opened.peek()?.address.close();
    this.error.value = undefined;
    const link = await this.#read(fragment, reference).catch(this.#noting("link"));
    // At a reload, the example that stood in for the visitor's programs gives way to any that have come since.
    const { origin, program } = reference?.visited ?? {};
    const givesWay =
      !link &&
      !this.#opened.peek() &&
      origin === "default" &&
      this.options.examples.some((each) => program && sameContent(each, program));
    const recorded =
      reference && !givesWay ? await this.workspace.find(reference).catch(this.#noting("program")) : undefined;
    const choice = link
      ? this.#choiceFor(link, recorded)
      : { doc: recorded ?? this.#opened.peek()?.doc ?? (await this.#lastOpen()) };
    if (request !== this.#requests) return;
    this.#show(choice);
    this.opened.peek().address.flush();
  }

  /** Opens a document in a new entry of the history, or with `replace` in place of the present one. */
  async open(pending: Pending<ProgramDocument>, { replace = false } = {}): Promise<void> {
    const request = ++this.#requests;
    this.error.value = undefined;
    const doc = pending instanceof Promise ? await pending.catch(this.#noting("program")) : pending;
    if (request !== this.#requests) return;
    const left = this.#opened.peek();
    // Whatever this request has overtaken may have been a change of the history's entry.
    if (!doc || (doc === left?.doc && !left.address.isClosed))
      return left?.address.isClosed ? this.arrive() : undefined;
    left?.address.flush();
    this.options.history[replace ? "replace" : "push"]({ fragment: "", reference: { program: doc.id.peek() } });
    this.#show({ doc });
    this.opened.peek().address.flush();
  }

  openSaved(reference: DocumentReference): Promise<void> {
    return this.open(this.workspace.find(reference));
  }

  openExample(example: Program): Promise<void> {
    return this.open(this.workspace.visit(example, "example"));
  }

  openNew(options?: { replace: boolean }): Promise<void> {
    return this.open(this.#blank(this.opened.peek().language.id), options);
  }

  /** Opens what the language had open, else its newest saved program, else its first example. */
  switchLanguage(id: string): Promise<void> {
    return this.open(this.#firstOf(id, "example"));
  }

  /** Puts a program in the bin. If it is the open one, a new program takes its place. */
  async delete(id: string): Promise<void> {
    await this.workspace.setDeleted(id, true);
    if (this.opened.peek().doc.id.peek() === id) await this.openNew({ replace: true });
  }

  /** Tests that the history has recorded were checked when they first came. */
  async #read(fragment: string, recorded: DocumentReference | undefined): Promise<Link | undefined> {
    const link = await readLink(fragment, this.options.languages);
    if (link?.tests && link.tests !== recorded?.visited?.program.tests)
      await this.options.checkTests(link.tests).catch((error) => {
        throw new Error(`in its tests, ${messageOf(error)}`);
      });
    return link;
  }

  /**
   * A link that the history records as a document's opens that document, so long as it still describes it. Any other
   * link opens as a visit. Either way, no saved program takes anything from a link.
   */
  #choiceFor(link: Link, recorded: ProgramDocument | undefined): Choice {
    const dialect = languageOrDefault(this.options.languages, link.language).dialects[0].id;
    const moment = recorded && momentOf(link, recorded.program.peek(), dialect);
    if (recorded && moment) return { doc: recorded, moment };
    const program = programOf(link);
    return { doc: this.workspace.visit(program, "link"), moment: momentOf(link, program, dialect) };
  }

  #show({ doc, moment }: Choice): void {
    const { history, languages } = this.options;
    const left = this.#opened.peek();
    left?.address.close();
    // An address that names nothing, such as a damaged link, leaves the program and its run as they are.
    const keepsRun = doc === left?.doc && !moment;
    if (!keepsRun) left?.run.close();
    const run = keepsRun ? left.run : new Run(doc.program, this.options.run);
    if (moment) run.restore(moment, { keepsEmptyInput: !doc.isOwn.peek() });
    const language = languageOrDefault(languages, doc.program.peek().language);
    this.#lastOfLanguage.set(language.id, doc);
    this.#opened.value = { doc, language, run, address: new Address(history, languages, doc, run, moment) };
  }

  #noting(of: OpeningError["of"]): (reason: unknown) => undefined {
    return (reason) => {
      this.error.value = { of, reason: messageOf(reason) };
    };
  }

  #blank(language: string): ProgramDocument {
    return this.workspace.visit({ ...NO_SETTINGS, name: "untitled", language, source: "" }, "new");
  }

  #lastOpen(): Promise<ProgramDocument> {
    const programs = this.workspace.programs.peek();
    const entry = programs.find(({ id }) => id === this.options.lastOpen.get()) ?? programs[0];
    const unsaved = this.workspace.unsaved.peek()[0]?.program.peek();
    return this.#firstOf((entry ?? unsaved)?.language ?? this.options.languages[0].id, "default");
  }

  async #firstOf(language: string, origin: Origin): Promise<ProgramDocument> {
    const last = this.#lastOfLanguage.get(language);
    const isGone = last && ["in the bin", "deleted"].includes(last.status.peek());
    const saved = this.workspace.programs.peek().filter((entry) => entry.language === language);
    const entry = saved.find(({ id }) => id === this.options.lastOpen.get()) ?? saved[0];
    const reference = last && !isGone ? last.reference.peek() : entry && { program: entry.id };
    const example = this.options.examples.find((each) => each.language === language);
    return (
      (reference && (await this.workspace.find(reference).catch(this.#noting("program")))) ??
      this.workspace.unsaved.peek().find(({ program }) => program.peek().language === language) ??
      (example ? this.workspace.visit(example, origin) : this.#blank(language))
    );
  }
}
