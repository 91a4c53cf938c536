// A program's tests, and their verdicts on the program as it is now. It touches no DOM.
//
// After a change, every test first gets a small budget, which is enough for most. Those that need more get the whole
// budget, one by one, once the typing has paused. So an endless test delays no other test's verdict, and no key.
import { batch, computed, signal } from "@preact/signals";
import type { Case, Verdict } from "windrose-lang";
import type { ProgramDocument } from "../document/document.js";
import { Cancelled, type EngineClient } from "../engine/client.js";
import type { Program } from "../program/program.js";
import { sizeOf } from "../program/size.js";
import type { Score } from "../storage/puzzles.js";
import { coalesce } from "../ui/coalesce.js";
import { messageOf } from "../ui/notices.js";
import { checkCount, readTests, type TestFile, writeTests } from "./file.js";

const MEMORY = 256 * 2 ** 20;
const SMALL_BUDGET = { maxSteps: 20_000, timeout: 10, maxMemory: MEMORY };
/** Its step limit is the judge's own, which `windy test` has too. */
export const WHOLE_BUDGET = { timeout: 5000, maxMemory: MEMORY };
const PAUSE_MILLISECONDS = 150;
/** A change has to wait for no more tests than this before its own are run. */
const TESTS_A_REQUEST = 32;

/** What the bench needs of one of our own puzzles. */
export interface PuzzleCases {
  readonly cases: readonly Case[];
  readonly generated: readonly Case[];
}

/** What decides the verdicts. A test has its own input, seed and step limit. */
interface Question {
  readonly program: Program;
  readonly details: boolean;
}

export interface Results {
  readonly question: Question;
  /** The verdicts are of this reading's own cases, and not of equal ones. */
  readonly file: TestFile;
  /** A test that is still being run has none. */
  readonly verdicts: ReadonlyMap<Case, Verdict>;
  /** The tests name a puzzle that this release has. */
  readonly hasGenerated: boolean;
  /** For a puzzle, once the listed tests pass: the first of its own cases that fails, or else `true`. */
  readonly generated?: Case | true;
  /** Only if everything passes. */
  readonly score?: Score;
  readonly isFinal: boolean;
}

const asksTheSame = ({ program: a, details }: Question, { program: b, ...other }: Question): boolean =>
  a.source === b.source && a.dialect === b.dialect && a.tests === b.tests && details === other.details;

/** It was stopped by the budget, and not by a limit of its own. */
const needsMore = (test: Case, { exit, faults }: Verdict): boolean =>
  faults.some(({ kind }) => kind === "time") || (exit === 124 && test.max_steps === undefined);

export class TestBench {
  readonly #read = signal<{ readonly text: string; readonly file?: TestFile; readonly error?: string }>({ text: "?" });
  readonly #results = signal<Results | undefined>(undefined);
  readonly #failure = signal<string | undefined>(undefined);
  /** Undefined until it has been read, or if it is malformed. */
  readonly file = computed(() => this.#read.value.file);
  /** Why the tests cannot be run. */
  readonly error = computed(() => this.#read.value.error ?? this.#failure.value);
  /** After a change, the last results stay for the moment that the next take. With an error, none are coming. */
  readonly results = computed(() => (this.error.value ? undefined : this.#results.value));
  /** The verdicts are to say which cells were run. */
  readonly wantsCells = signal(false);
  /** The index of the test that is open. One past the last is a puzzle's generated cases. */
  readonly chosen = signal<number | undefined>(undefined);
  readonly outdated = computed(() => {
    const results = this.results.value;
    return !results || results.file !== this.file.value || !asksTheSame(results.question, this.#question.value);
  });
  readonly #question = computed(() => ({ program: this.doc.program.value, details: this.wantsCells.value }));
  /** Resolves once the results are final, or the bench has stopped. */
  readonly settled = coalesce(() => this.#run());
  readonly #readFile = coalesce(() => this.#readOnce());
  #isRunning = false;
  #wake = (): void => {};

  constructor(
    readonly doc: ProgramDocument,
    private readonly engine: EngineClient,
    private readonly puzzleOf: (id: string) => Promise<PuzzleCases | undefined>,
  ) {}

  /** Runs the tests after every change, until the function that it returns is called. */
  start(): () => void {
    this.#isRunning = true;
    let last: Question | undefined;
    const stop = this.#question.subscribe((question) => {
      if (last && asksTheSame(last, question)) return;
      last = question;
      this.#interrupt();
      void this.settled();
    });
    return () => {
      stop();
      this.#isRunning = false;
      this.#interrupt();
    };
  }

  /** Changes the tests, at once if they have been read. Rejects, and changes nothing, if they are malformed or too many. */
  async change(edit: (file: TestFile) => TestFile): Promise<void> {
    while (this.#read.peek().text !== this.doc.program.peek().tests) await this.#readFile();
    const { file, error } = this.#read.peek();
    if (!file) throw new Error(error);
    const changed = edit(file);
    checkCount(changed);
    const text = writeTests(changed);
    // A file that is laid out by hand stays so, and a link stays a link, until a test really changes.
    if (text === writeTests(file)) return;
    batch(() => {
      this.#read.value = { text, file: changed };
      this.doc.change({ tests: text });
    });
  }

  /** The score of another source under the present tests, if it passes them all. */
  async scoreOf(source: string): Promise<Score | undefined> {
    const question = { program: { ...this.doc.program.peek(), source }, details: false };
    let last: Results | undefined;
    for await (last of this.#judge(question, this.file.peek() ?? { cases: [] }));
    return last?.score;
  }

  #interrupt(): void {
    this.#wake();
    void this.engine.endIfStuck();
  }

  async #readOnce(): Promise<void> {
    const text = this.doc.program.peek().tests;
    if (text === this.#read.peek().text) return;
    const read = await readTests(text, this.engine).then(
      (file) => ({ file }),
      (error) => (error instanceof Cancelled ? undefined : { error: messageOf(error) }),
    );
    if (read && text === this.doc.program.peek().tests) this.#read.value = { text, ...read };
  }

  async #run(): Promise<void> {
    const question = this.#question.peek();
    const isWanted = (): boolean => this.#isRunning && asksTheSame(question, this.#question.peek());
    try {
      while (isWanted() && this.#read.peek().text !== question.program.tests) await this.#readFile();
      const file = this.file.peek();
      if (!file || !isWanted() || (!this.outdated.peek() && this.#results.peek()?.isFinal)) return;
      for await (const results of this.#judge(question, file)) {
        if (!isWanted()) return;
        if (!results) continue;
        batch(() => {
          this.#failure.value = undefined;
          this.#results.value = results;
        });
      }
    } catch (error) {
      if (!isWanted()) return;
      if (error instanceof Cancelled) void this.settled();
      else this.#failure.value = messageOf(error);
    }
  }

  /** Yields results as they grow, and undefined wherever the caller may want to give up. */
  async *#judge(question: Question, file: TestFile): AsyncGenerator<Results | undefined> {
    const { source, language, dialect } = question.program;
    const verdicts = new Map<Case, Verdict>();
    const named = file.puzzle ? await this.puzzleOf(file.puzzle) : undefined;
    const soFar = (more?: Partial<Results>): Results => ({
      question,
      file,
      hasGenerated: named !== undefined,
      verdicts: new Map(verdicts),
      isFinal: false,
      ...more,
    });
    const fails = (test: Case): boolean => !verdicts.get(test)?.passed;
    const ask = (cases: readonly Case[], budget: typeof WHOLE_BUDGET, details: boolean): Promise<Verdict[]> =>
      this.engine.request("judge", { source, language, dialect: dialect || undefined, details, cases, ...budget });
    const pause = (): Promise<void> =>
      new Promise((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, PAUSE_MILLISECONDS);
      });

    async function* decide(cases: readonly Case[], areListed: boolean): AsyncGenerator<Results | undefined> {
      const details = areListed && question.details;
      for (let from = 0; from < cases.length; from += TESTS_A_REQUEST) {
        const some = cases.slice(from, from + TESTS_A_REQUEST);
        for (const [i, verdict] of (await ask(some, SMALL_BUDGET, details)).entries())
          if (!needsMore(some[i] as Case, verdict)) verdicts.set(some[i] as Case, verdict);
        yield undefined;
      }
      const unfinished = cases.filter((test) => !verdicts.has(test));
      if (unfinished.length === 0) return;
      yield soFar();
      await pause();
      for (const test of unfinished) {
        // Of a puzzle's own cases, only the first that fails is shown.
        if (!areListed && cases.slice(0, cases.indexOf(test)).some(fails)) return;
        yield soFar();
        verdicts.set(test, (await ask([test], WHOLE_BUDGET, details))[0] as Verdict);
      }
    }

    yield* decide(file.cases, true);
    const puzzle = file.cases.some(fails) ? undefined : named;
    // A file or a link can list other cases, so a puzzle is judged and scored by its own.
    const own = puzzle ? [...puzzle.cases, ...puzzle.generated] : [];
    yield* decide(own, false);
    const scored = puzzle?.cases ?? file.cases.slice(0, file.given || undefined);
    const passes = scored.length > 0 && ![...file.cases, ...own].some(fails);
    const ticks = scored.reduce((sum, test) => sum + (verdicts.get(test)?.ticks ?? 0), 0);
    const size = passes && sizeOf(source);
    yield soFar({
      isFinal: true,
      ...(puzzle && { generated: own.find(fails) ?? true }),
      ...(size && { score: { bytes: size.bytes, area: size.width * size.height, ticks } }),
    });
  }
}
