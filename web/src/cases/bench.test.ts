import { expect, test, vi } from "vitest";
import { engine, TestWorkers } from "../engine/workers.test.helper.js";
import { writeLink } from "../links/link.js";
import { NO_SETTINGS } from "../program/program.js";
import { openPuzzle } from "../puzzles/attempt.js";
import { textOf } from "../run/excerpt.js";
import { readBackup, writeBackup } from "../storage/backup.js";
import { puzzleProgress } from "../storage/puzzles.js";
import { TestBrowser } from "../tab/browser.test.helper.js";
import { TestBench } from "./bench.js";
import { keepBest } from "./best.js";
import { debugTest, showTest } from "./choose.js";
import { differenceOf, spelt, trimmed } from "./difference.js";
import {
  expectedOf,
  inputOf,
  MOST_TESTS,
  readTests,
  withExpected,
  withInput,
  withLanguage,
  withoutLanguage,
  writeTests,
} from "./file.js";
import { caseOfMeeting, caseOfRun } from "./keep.js";
import { unreachedCells } from "./unreached.js";

const squares = (...inputs) => inputs.map((n) => ({ name: `${n}`, stdin: `${n}`, expected_stdout: `${n * n} ` }));
const PUZZLE = { id: "square", language: "windy", cases: squares(2), generated: squares(0, 7) };

async function benchFor(source, file, { open, ...settings } = {}) {
  const browser = new TestBrowser();
  const tab = await browser.openTab();
  const program = { ...NO_SETTINGS, name: "p", language: "windy", source, tests: writeTests(file), ...settings };
  await (open ? open(tab) : tab.tab.open(tab.workspace.add(program)));
  const workers = new TestWorkers();
  const bench = new TestBench(tab.doc, workers.client, async (id) => (id === PUZZLE.id ? PUZZLE : undefined));
  bench.start();
  const best = keepBest(bench, tab.workspace);
  const settle = async (changes = {}) => {
    tab.doc.change(changes);
    await bench.settled();
    await best.done();
    await browser.settle();
    return bench.file.value?.cases.map((each) => bench.results.value.verdicts.get(each).faults[0]?.kind ?? "passes");
  };
  const merits = async () => {
    const [{ entry, contents }] = await browser.store.readAll();
    return Object.fromEntries(entry.versions.flatMap(({ best = [] }, i) => best.map((it) => [it, contents[i].source])));
  };
  return { browser, tab, bench, workers, settle, merits };
}

test("every test is rerun after an edit, and the results say when they are out of date", async () => {
  const { tab, bench, settle } = await benchFor("&2*.@", { cases: squares(2, 3) });
  expect(await settle()).toEqual(["passes", "stdout"]);
  expect(bench.results.value.score).toBeUndefined();
  tab.doc.change({ stdin: "9" });
  expect(bench.outdated.value).toBe(false);
  tab.doc.change({ source: "&:*.@" });
  expect(bench.outdated.value).toBe(true);
  expect(await settle()).toEqual(["passes", "passes"]);
  expect(bench.results.value.score).toEqual({ bytes: 5, area: 5, ticks: 10 });
});

test.each(engine.languages)("$name's example passes a test that is kept of its run", async ({ id, example }) => {
  const { tab, bench, settle } = await benchFor(example.source, { cases: [] }, { language: id });
  const kept = await caseOfRun(tab.run, new TestWorkers().client);
  expect(kept.expected_stdout).toBe(example.output);
  await bench.change(() => ({ cases: [{ ...kept, name: "kept" }] }));
  expect(await settle()).toEqual(["passes"]);
  expect(await settle({ source: "" })).not.toEqual(["passes"]);
});

test("an endless test says so, and the others have their verdicts before it does", async () => {
  const cases = [{ name: "endless", stdin: "0", expected_stdout: "" }, ...squares(1)];
  const { bench, settle } = await benchFor("&#v_><\n  >1.@", { cases });
  const decided = [];
  bench.results.subscribe((results) => results && decided.push([...results.verdicts.keys()].map(({ name }) => name)));
  const [endless, other] = await settle();
  // Which of the two limits comes first depends on the machine.
  expect(["steps", "time"]).toContain(endless);
  expect(other).toBe("passes");
  expect(decided[0]).not.toContain("endless");
});

test("a test that needs more than the small budget passes", async () => {
  const cases = [{ name: "long", stdin: "9000", expected_stdout: "0 " }];
  const { bench, settle } = await benchFor("&>1-:v\n ^   _.@", { cases });
  expect(await settle()).toEqual(["passes"]);
  expect(bench.results.value.score.ticks).toBeGreaterThan(20_000);
});

test("a puzzle fails a hard-coded answer, even with its listed cases removed, and keeps the best scores", async () => {
  const { bench, settle } = await benchFor("", { cases: [] }, { open: ({ tab }) => openPuzzle(tab, PUZZLE) });
  expect(await settle({ source: "4.@" })).toEqual(["passes"]);
  expect(bench.results.value).toMatchObject({ generated: PUZZLE.generated[0] });
  expect(bench.results.value.score).toBeUndefined();
  await bench.change((file) => ({ ...file, cases: [] }));
  await settle();
  expect(bench.results.value.score).toBeUndefined();
  expect(puzzleProgress.current.value.best).toEqual({});
  await settle({ source: "&:*.@" });
  await settle({ source: "&:* .@" });
  expect(puzzleProgress.current.value.best).toEqual({ square: { bytes: 5, area: 5, ticks: 5 } });
});

test("a solver's own tests must pass, but only a challenge's count for its ticks", async () => {
  const { bench, settle } = await benchFor("&:*.@", { given: 1, cases: squares(2, 3) });
  await settle();
  expect(bench.results.value.score.ticks).toBe(5);
  await settle({ source: "&:+.@" });
  expect(bench.results.value.score).toBeUndefined();
});

test("the smallest and the quickest passing versions outlast other edits, new tests and a backup", async () => {
  const [small, quick] = ["&:*  .@", "&:*.@ and some words"];
  const { browser, tab, bench, settle, merits } = await benchFor(quick, { cases: squares(2) });
  await settle();
  expect(await merits()).toEqual({ smallest: quick, quickest: quick });
  for (const source of [small, "@", "&:*   .@"]) await settle({ source });
  expect(await merits()).toEqual({ smallest: small, quickest: quick });

  await bench.change(() => ({ cases: squares(2, 3) }));
  await settle();
  expect(await merits()).toEqual({ smallest: small, quickest: quick });
  for (let i = 0; i < 60; i++) await tab.doc.revertTo({ ...tab.program, source: `${i}` });
  await settle();
  expect(await merits()).toEqual({ smallest: small, quickest: quick });

  const programs = await browser.store.readAll();
  expect(readBackup(writeBackup({ programs }).join("")).programs).toEqual(programs);
});

test("a best version that fails a new test gives way", async () => {
  const { bench, settle, merits } = await benchFor("4.@", { cases: squares(2) });
  await settle();
  await settle({ source: "&:*.@" });
  expect(await merits()).toEqual({ smallest: "4.@", quickest: "4.@" });
  await bench.change(() => ({ cases: squares(2, 3) }));
  await settle();
  expect(await merits()).toEqual({ smallest: "&:*.@", quickest: "&:*.@" });
});

test("tests are saved, and travel in a link", async () => {
  const { browser, tab, settle } = await benchFor("&:*.@", { cases: squares(2) });
  await settle();
  const { tests } = tab.program;
  expect((await browser.openTab()).program.tests).toBe(tests);
  const fragment = await tab.tab.opened.value.address.fragment();
  expect((await new TestBrowser().openTab(fragment)).program.tests).toBe(tests);
});

test.each([
  ['{"cases": [\n{"name": "a",}]}', /line 2/],
  ['{"cases": [{"name": "a", "expected_stdout": 5}]}', /expected_stdout/],
  ['{"cases": [{"name": "a", "expected_stdout": "", "source": "@"}]}', /case 1 has a source/],
  ['{"title": {}, "cases": []}', /'title' must be a text/],
  [writeTests({ statement: "`".repeat(10_001), cases: [] }), /'statement' .* 10,000 characters/],
  ['{"par": {"bytes": 1}, "cases": []}', /'par'/],
  [writeTests({ cases: squares(...Array(MOST_TESTS + 1).keys()) }), /1,001 tests/],
])(
  "malformed tests %# are refused with their place, in a link too, and are never overwritten",
  async (tests, fault) => {
    await expect(readTests(tests, new TestWorkers().client)).rejects.toThrow(fault);
    const link = { source: "@", language: "windy", dialect: "", seed: "", maxSteps: "", tests };
    const opened = await new TestBrowser().openTab(await writeLink(link, engine.languages));
    expect(opened.tab.error.value.reason).toMatch(fault);
    expect(opened.program.name).toBe("example");

    const { tab, bench } = await benchFor("@", { cases: [] }, { tests });
    await expect(bench.change(() => ({ cases: [] }))).rejects.toThrow(fault);
    expect(tab.program.tests).toBe(tests);
  },
);

test("a kept test has the seed of a random run, an exit that is not 0, and any bytes", async () => {
  const kept = async (source, settings) =>
    caseOfRun((await benchFor(source, { cases: [] }, settings)).tab.run, new TestWorkers().client);
  expect(await kept("1.@", { seed: "7" })).toEqual({ name: "", expected_stdout: "1 " });
  const random = { seed: "18446744073709551615", maxSteps: "9" };
  expect(await kept("~", random)).toMatchObject({ seed: random.seed, max_steps: 9, expected_exit: 124 });
  expect(await kept("≪")).toMatchObject({ expected_exit: 134 });
  await expect(kept("1.")).rejects.toThrow("does not end");
  const bytes = withExpected(withInput({ name: "" }, "a\udcff"), "\udc80");
  expect(bytes).toMatchObject({ stdin_base64: "Yf8=", expected_stdout_base64: "gA==" });
  expect([inputOf(bytes), expectedOf(bytes)]).toEqual(["a\udcff", "\udc80"]);
});

test("a pinned meeting holds for as long as the pointers meet, whatever comes after", async () => {
  const meets = "#↓t1.↓\n 2\n .\n\n →   ←";
  const { tab, bench, settle } = await benchFor(meets, { cases: [] });
  await bench.change(() => ({ cases: [{ ...caseOfMeeting(tab.run, [0, 1], false), name: "they meet" }] }));
  expect(await settle()).toEqual(["passes"]);
  expect(await settle({ source: "#↓t1.@\n 2\n .\n @" })).toEqual(["meeting"]);
});

test("choosing a test gives the run its input, and a failing one opens at the first wrong character", async () => {
  const failing = { name: "", stdin: "5", seed: 3, expected_stdout: "5 7 " };
  const { tab, bench, settle } = await benchFor("&:.1+.@", { cases: [{ ...failing, name: "a" }] });
  await settle();
  showTest(tab.doc, tab.run, failing);
  expect([tab.program.stdin, tab.program.seed, tab.run.seed.value]).toEqual(["5", "", "3"]);
  debugTest(tab.doc, tab.run, failing, [...bench.results.value.verdicts.values()][0]);
  await tab.run.settled();
  expect([tab.run.debugging.value, tab.run.tick.value, textOf(tab.run.shown.value.stdout)]).toEqual([true, 6, "5 6 "]);
});

test("a test whose output ends early opens while its pointer is still alive", async () => {
  const failing = { name: "a", expected_stdout: "1 2 " };
  const { tab, bench, settle } = await benchFor("1.@", { cases: [failing] });
  await settle();
  debugTest(tab.doc, tab.run, failing, [...bench.results.value.verdicts.values()][0]);
  await tab.run.settled();
  expect([tab.run.phase.value, tab.run.tick.value]).toEqual(["paused", 2]);
});

test("the code that no test reaches is found, and comments are not code", async () => {
  const source = "&#v_1.@  words\n  >2.@";
  const { bench, settle } = await benchFor(source, { cases: [{ name: "a", stdin: "0", expected_stdout: "1 " }] });
  bench.wantsCells.value = true;
  await settle();
  const cells = unreachedCells(
    source,
    engine.languages[0],
    engine.analyse(source),
    bench.results.value.verdicts.values(),
  );
  expect(cells.map(({ x, y }) => source.split("\n")[y][x]).join("")).toBe("v>2.@");
});

test("the page reads a file of cases as the judge does, and an edit rounds no seed", async () => {
  const tests = `\ufeff{"par": null, "cases": [\r
    {"stdin": null, "source": null, "stdin_base64": null, "expected_stdout": "1 ", "seed": 18446744073709551615},\r
    {"stdin_base64": "-_8==", "expected_stdout": "1 "}]}\r\n`;
  const { tab, bench, settle } = await benchFor("1.@", { cases: [] }, { tests });
  expect(await settle()).toEqual(["passes", "passes"]);
  expect(bench.file.value.cases.map(inputOf)).toEqual(["", "\udcfb\udcff"]);
  await bench.change((file) => ({ ...file, title: "t" }));
  expect(tab.program.tests).toContain('"seed":"18446744073709551615"');
  expect(await settle({ tests: "\n" })).toEqual([]);
});

test.each([" \n1 2\t", "\ufeff1", "1\u0085", " "])("%j is trimmed as the judge trims it", (text) => {
  const source = `"${[...text].reverse().join("").replace("\n", '"55+"')}"${",".repeat(text.length)}@`;
  const passes = (expected_stdout) => engine.judge({ name: "", trimmed: true, expected_stdout }, { source }).passed;
  for (const expected of ["", "1", "1 2"]) expect(passes(expected)).toBe(trimmed(text) === expected);
});

test("a test that is edited and at once put back has a verdict again", async () => {
  const { bench, settle } = await benchFor("&:*.@", { cases: squares(2) });
  await settle();
  await Promise.all([3, 2].map((n) => bench.change(() => ({ cases: squares(n) }))));
  expect(await settle()).toEqual(["passes"]);
});

test("a change that changes nothing leaves the file's layout and its verdicts", async () => {
  const tests = JSON.stringify({ cases: squares(2) }, undefined, 4);
  const { tab, bench, settle } = await benchFor("&:*.@", { cases: [] }, { tests });
  await settle();
  await bench.change(() => ({ cases: squares(2) }));
  expect([tab.program.tests, await settle()]).toEqual([tests, ["passes"]]);
});

test("tests that cannot be run have no score, and going back to what passed runs them again", async () => {
  const { tab, bench, workers, settle } = await benchFor("&:*.@", { cases: squares(2) });
  await settle();
  const { source, tests } = tab.program;
  await settle({ tests: "{" });
  expect([bench.error.value, bench.results.value]).toEqual([expect.stringContaining("line 1"), undefined]);
  expect([await settle({ tests }), bench.error.value]).toEqual([["passes"], undefined]);

  workers.manual = true;
  tab.doc.change({ source: "@" });
  await vi.waitUntil(() => workers.isBusy, { timeout: 60_000 });
  workers.manual = false;
  workers.crash();
  await vi.waitUntil(() => bench.error.value, { timeout: 60_000 });
  expect([bench.error.value, bench.results.value]).toEqual(["a planted crash", undefined]);
  expect([await settle({ source }), bench.error.value]).toEqual([["passes"], undefined]);
});

test("somebody's link to a solution, even edited, takes neither the visitor's scores nor their attempt", async () => {
  puzzleProgress.update(() => ({ best: {} }));
  const tests = writeTests({ puzzle: "square", cases: squares(2) });
  const link = { source: "&:*.@", language: "windy", dialect: "", seed: "", maxSteps: "", tests };
  const open = async (tab) => {
    await openPuzzle(tab.tab, PUZZLE);
    tab.doc.change({ source: "mine" });
    await tab.follow(await writeLink(link, engine.languages));
  };
  const { tab, bench, settle } = await benchFor("", { cases: [] }, { open });
  await settle({ source: "&:*.@ " });
  expect([bench.results.value.generated, puzzleProgress.current.value.best]).toEqual([true, {}]);
  await openPuzzle(tab.tab, PUZZLE);
  expect(tab.program.source).toBe("mine");
});

test("tests that name an unknown puzzle wait for no generated cases", async () => {
  const { bench, settle } = await benchFor("&:*.@", { puzzle: "cube", cases: squares(2) });
  await settle();
  expect(bench.results.value).toMatchObject({ hasGenerated: false, score: { bytes: 5 } });
});

test("a downloaded test comes back as it was, and not to a program in another language", () => {
  const [[square], program] = [squares(2), { language: "wierd", dialect: "a" }];
  const downloaded = withLanguage(square, program, "windy");
  expect(downloaded).toEqual({ ...square, ...program });
  expect(withoutLanguage(downloaded, program)).toStrictEqual(square);
  expect(withoutLanguage(downloaded, { ...program, dialect: "b" })).toEqual({ ...square, dialect: "a" });
  expect(() => withoutLanguage(downloaded, { language: "windy", dialect: "" })).toThrow("are for wierd");
});

test("a difference hides no blank, line end or control character", () => {
  expect(spelt("a b\t\r\n\x1b[0m\udcff")).toBe("a·b⇥‹CR›↵‹ESC›[0m‹\\xFF›");
  expect(differenceOf("1\n2 3", "1\n2")).toEqual({
    expected: { same: "1↵2", first: "·", rest: "3" },
    got: { same: "1↵2", first: "", rest: "" },
    line: 2,
  });
  expect(differenceOf(`${"x".repeat(99)}😀`, `${"x".repeat(99)}😁`).got).toMatchObject({
    same: `…${"x".repeat(16)}`,
    first: "😁",
  });
});
