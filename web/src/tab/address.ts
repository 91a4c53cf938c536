// Keeps the address bar true to the open program and its run.
//
// Each entry of the browser's history records which document it shows, so that Back, Forward and a reload return to that
// document. An entry may also have a link as its fragment. The link goes as soon as the program's source, input or
// options change. If it names a moment of a run, it follows that run from then on.
import { effect, untracked } from "@preact/signals";
import type { Language } from "windrose-lang";
import type { DocumentReference, ProgramDocument } from "../document/document.js";
import { writeLink } from "../links/link.js";
import { linkOf, type Moment } from "../links/moment.js";
import { faultInSettings, sameContent } from "../program/program.js";
import type { Run } from "../run/run.js";
import { coalesce } from "../ui/coalesce.js";

export interface HistoryEntry {
  /** Empty, or with its "#". */
  readonly fragment: string;
  /** Undefined in an entry that the page did not make, as when a link is followed. */
  readonly reference: DocumentReference | undefined;
}

/** The browser's history. `push` and `replace` say whether the browser took the entry; it refuses very long ones. */
export interface History {
  current(): HistoryEntry;
  push(entry: HistoryEntry): boolean;
  replace(entry: HistoryEntry): boolean;
}

/** Safari refuses more than a hundred changes to the history in half a minute. */
const PAUSE_MILLISECONDS = 320;

const namesRun = ({ answers, seed, tick }: Moment): boolean =>
  tick !== undefined || seed !== undefined || Boolean(answers?.text);

export class Address {
  /** The fragment is a link that names a moment of the run. */
  #followsRun: boolean;
  /** It no longer writes to the history. */
  isClosed = false;
  readonly #stop: () => void;
  readonly #update = coalesce(() => this.#write());

  /** `moment` is that of the link in the fragment, if there is one. */
  constructor(
    private readonly history: History,
    private readonly languages: readonly Language[],
    private readonly doc: ProgramDocument,
    private readonly run: Run,
    moment: Moment | undefined,
  ) {
    this.#followsRun = moment !== undefined && namesRun(moment);
    let last = doc.program.peek();
    this.#stop = effect(() => {
      const now = doc.program.value;
      [doc.reference.value, run.moment()];
      untracked(() => {
        // At once, since a reload in the next instant would open the old link in place of the work.
        if (!sameContent(last, now) && history.current().fragment !== "") this.#replace("");
        last = now;
        void this.#update();
      });
    });
  }

  /** The fragment for the program and its run as they are now. Rejects, saying why, if it would not open. */
  async fragment(moment = untracked(() => this.run.moment())): Promise<string> {
    const program = this.doc.program.peek();
    const fault = faultInSettings(program);
    if (fault) throw new Error(fault);
    return writeLink(linkOf(program, moment), this.languages);
  }

  /** Puts that fragment in the address bar if it can, and returns it. */
  async share(): Promise<{ fragment: string; inAddressBar: boolean }> {
    const program = this.doc.program.peek();
    const followsRun = namesRun(untracked(() => this.run.moment()));
    const fragment = await this.fragment();
    // Writing a long link takes a moment, in which the program may have been changed or left.
    const inAddressBar = !this.isClosed && sameContent(program, this.doc.program.peek()) && this.#replace(fragment);
    if (inAddressBar) this.#followsRun = followsRun;
    return { fragment, inAddressBar };
  }

  /** Records the document in the history entry now, since the entry or the page is about to be left. */
  flush(): void {
    const { fragment, reference } = this.history.current();
    if (!this.isClosed && !this.#isRecorded(reference)) this.#replace(fragment);
  }

  close(): void {
    this.isClosed = true;
    this.#stop();
  }

  #isRecorded(recorded: DocumentReference | undefined): boolean {
    const { program, visited } = this.doc.reference.peek();
    if (recorded?.program !== program) return false;
    return visited && recorded.visited
      ? sameContent(visited.program, recorded.visited.program)
      : !visited && !recorded.visited;
  }

  #replace(fragment: string): boolean {
    if (fragment === "") this.#followsRun = false;
    const reference = this.doc.reference.peek();
    // A visited program may be too long for the history, and the fragment has to change all the same.
    return (
      this.history.replace({ fragment, reference }) ||
      this.history.replace({ fragment, reference: { program: reference.program } })
    );
  }

  async #write(): Promise<void> {
    if (this.isClosed) return;
    const before = this.history.current();
    const isStale = !this.#isRecorded(before.reference);
    this.flush();
    // A run under way is followed when it comes to rest.
    const follows = this.#followsRun && this.run.phase.peek() !== "running";
    if (follows) await this.share();
    if (isStale || follows) await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
  }
}
