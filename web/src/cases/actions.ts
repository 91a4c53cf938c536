// What the page's buttons and commands do with a program's tests. It is loaded when the first of them is used.
import type { Case } from "windrose-lang";
import type { ProgramDocument } from "../document/document.js";
import { languages, newClient } from "../engine/browser.js";
import { writeLink } from "../links/link.js";
import type { Run } from "../run/run.js";
import { copyText } from "../ui/clipboard.js";
import { download } from "../ui/download.js";
import { plural } from "../ui/format.js";
import { messageOf, notify, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { addressToShare, LONGEST_LINK } from "../ui/site.js";
import { TestBench, WHOLE_BUDGET } from "./bench.js";
import { freeTestName, readTests, type TestFile, withLanguage, withoutLanguage, writeTests } from "./file.js";
import { caseOfMeeting, caseOfRun } from "./keep.js";

const engine = newClient("tests");
const benches = new WeakMap<ProgramDocument, TestBench>();

export const puzzleOf = async (id: string) => (await import("virtual:puzzles")).default.find((each) => each.id === id);

export function benchOf(doc: ProgramDocument): TestBench {
  const bench = benches.get(doc) ?? new TestBench(doc, engine, puzzleOf);
  benches.set(doc, bench);
  return bench;
}

/** Rejects, naming the place, if the text is not a program's tests. Its worker is its own, so no edit can cancel it. */
export async function checkTests(text: string): ReturnType<typeof readTests> {
  const own = newClient("reading tests");
  return readTests(text, own).finally(() => own.end());
}

/** Does some work on the tests, or says why it could not. */
export async function attempt(failure: string, work: () => Promise<unknown>): Promise<void> {
  withdrawAlert("tests");
  await work().catch((error) => raiseAlert(`${failure}: ${messageOf(error)}.`, { topic: "tests" }));
}

/** The same for cases that differ only in their names, or in the order of their keys. */
const essenceOf = ({ name: _, ...test }: Case): string =>
  JSON.stringify(
    Object.entries(test)
      .filter(([, value]) => value !== undefined)
      .sort(),
  );

/** Adds the cases that are not there already, and says how many those were. */
async function add(doc: ProgramDocument, added: readonly Case[], rest = {}): Promise<number> {
  let count = 0;
  await benchOf(doc).change((file) => {
    const cases = [...file.cases];
    const known = new Set(cases.map(essenceOf));
    for (const test of added.filter((each) => !known.has(essenceOf(each))))
      cases.push({ ...test, name: test.name || freeTestName(cases) });
    count = cases.length - file.cases.length;
    // Only the first tests of a program can be a challenge's own.
    return { ...rest, ...(file.cases.length > 0 && { given: undefined }), ...file, cases };
  });
  return count;
}

async function keep(doc: ProgramDocument, test: Case): Promise<void> {
  if ((await add(doc, [test])) === 0) notify("That is a test already.");
}

export const keepAsTest = (doc: ProgramDocument, run: Run): Promise<void> =>
  attempt("No test was kept", async () => {
    const own = newClient("keeping a test");
    const timer = setTimeout(() => own.end(new Error("the run takes too long")), WHOLE_BUDGET.timeout);
    const test = await caseOfRun(run, own).finally(() => {
      clearTimeout(timer);
      own.end();
    });
    await keep(doc, test);
  });

export const pinMeeting = (doc: ProgramDocument, run: Run, pointers: readonly number[], drew: boolean): Promise<void> =>
  attempt("The meeting was not pinned", () => keep(doc, caseOfMeeting(run, pointers, drew)));

/** Adds a test that expects nothing yet, and opens it. */
export const addTest = (doc: ProgramDocument): Promise<void> =>
  attempt("No test was added", async () => {
    const bench = benchOf(doc);
    await bench.change((file) => {
      const blank = file.cases.findIndex((test) => essenceOf(test) === essenceOf(BLANK_TEST));
      bench.chosen.value = blank < 0 ? file.cases.length : blank;
      return blank < 0 ? { ...file, cases: [...file.cases, { ...BLANK_TEST, name: freeTestName(file.cases) }] } : file;
    });
  });

/** Nobody types the blank that Windy prints after a number. */
const BLANK_TEST: Case = { name: "", trimmed: true, expected_stdout: "" };

/** Adds the tests of a file. Rejects, and changes nothing, if it is malformed. */
export async function openTests(doc: ProgramDocument, text: string): Promise<void> {
  if (text.trim() === "") throw new Error("it is empty");
  const { cases, ...rest } = await checkTests(text);
  const own = cases.map((test) => withoutLanguage(test, doc.program.peek()));
  const count = await add(doc, own, rest);
  const others = cases.length - count;
  notify(
    `Added ${plural(count, "test")} to ${doc.program.peek().name}.${others > 0 ? ` It had the other ${others}.` : ""}`,
  );
}

export function downloadTests(doc: ProgramDocument): void {
  const program = doc.program.peek();
  const { name, tests } = program;
  const file = benchOf(doc).file.peek();
  if (tests === "") {
    notify("This program has no tests.");
    return;
  }
  const text = file
    ? writeTests({ ...file, cases: file.cases.map((test) => withLanguage(test, program, languages[0].id)) })
    : tests;
  download(`${name}.cases.json`, [text], "application/json");
}

/** Copies a link to the tests alone. If the program passes them, its scores are the ones to beat. Says whether it was copied. */
export async function copyChallenge(
  doc: ProgramDocument,
  words: Pick<TestFile, "title" | "statement">,
): Promise<boolean> {
  const bench = benchOf(doc);
  const url = bench.settled().then(async () => {
    const { language, dialect } = doc.program.peek();
    const file = bench.file.peek();
    if (!file?.cases.length) throw new Error("a challenge needs tests");
    const par = bench.results.peek()?.score ?? file.par;
    const tests = writeTests({ ...file, ...words, par, given: file.given ?? file.cases.length });
    const fragment = await writeLink({ source: "", language, dialect, seed: "", maxSteps: "", tests }, languages);
    if (fragment.length > LONGEST_LINK) throw new Error("its link would be too long. Download the tests instead");
    return addressToShare(fragment);
  });
  const copying = copyText(url);
  let isCopied = false;
  await attempt("No challenge was made", async () => {
    await url;
    isCopied = await copying;
    if (!isCopied) throw new Error("the browser would not copy its link");
    notify("Challenge link copied.");
  });
  return isCopied;
}
