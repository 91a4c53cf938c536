import { readFileSync } from "node:fs";
import { openDB } from "idb";
import { afterEach, expect, test, vi } from "vitest";
import { readBackup, writeBackup } from "../storage/backup.js";
import fixture from "../storage/fixtures/storage-1.json";
import database from "../storage/fixtures/storage-2.json";
import { nextTask, TestBrowser } from "./browser.test.helper.js";

afterEach(() => vi.useRealTimers());

const KEY = "windrose.program.17";
const SUM = JSON.parse(fixture[KEY]);
const MINUTE = 60_000;

async function twoTabsOn(source) {
  const browser = new TestBrowser();
  const first = await browser.openTab();
  await first.write(source);
  return { browser, first, second: await browser.openTab() };
}

test("steady typing in a large program is never more than a second from being saved", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "Date"] });
  const browser = new TestBrowser();
  const tab = await browser.openTab();
  const large = " ".repeat(4_000_000);
  for (let key = 1; key <= 40; key++) {
    tab.doc.change({ source: `${key}${large}` });
    await vi.advanceTimersByTimeAsync(100);
    await browser.settle();
    const { program } = await browser.store.read(tab.doc.id.value);
    expect(Number.parseInt(program.source, 10)).toBeGreaterThan(key - 10);
    expect(tab.doc.status.value).toBe(program.source === tab.program.source ? "saved" : "saving");
  }
});

test("a key pressed in the instant before a reload is kept", async () => {
  const { browser, first } = await twoTabsOn("1");
  first.doc.change({ source: "12" });
  await nextTask();
  first.doc.change({ source: "123" });
  await first.reload();
  expect([first.program.source, await browser.listing(), browser.items]).toEqual(["123", ["untitled 123"], {}]);
});

test("two tabs that edit one program keep both versions, and the one behind knows it", async () => {
  const { browser, first, second } = await twoTabsOn("1");
  second.doc.change({ source: "12" });
  await browser.settle();
  expect(first.doc.status.value).toBe("changed in another tab");
  for (const source of ["13", "134"]) {
    first.doc.change({ source });
    await browser.settle();
  }
  expect([await browser.listing(), first.conflicts]).toEqual([["untitled (2) 134", "untitled 12"], ["untitled (2)"]]);
});

test("delete in one tab, type in another, and undo in the first: the typing stays", async () => {
  const { browser, first, second } = await twoTabsOn("1");
  const id = first.doc.id.value;
  await first.tab.delete(id);
  await browser.settle();
  expect(second.doc.status.value).toBe("in the bin");
  second.doc.change({ source: "12" });
  await browser.settle();
  await first.workspace.setDeleted(id, false);
  await first.tab.openSaved({ program: id });
  expect([first.program.source, await browser.listing()]).toEqual(["12", ["untitled 12"]]);
});

test("a rename drops the extension, refuses a name in use, and reaches the other tab without making a copy", async () => {
  const { browser, first, second } = await twoTabsOn("1");
  await first.workspace.rename(first.doc.entry.value, " five.WND ");
  await first.write("2");
  await expect(first.workspace.rename(first.doc.entry.value, "five")).rejects.toThrow("there is already a five.wnd");
  await expect(first.workspace.rename(first.doc.entry.value, ".wnd")).rejects.toThrow("needs a name");
  second.doc.change({ source: "15" });
  expect([await browser.listing(), second.program.name]).toEqual([["five 15", "untitled 2"], "five"]);
});

test("work that full storage refuses is saved once there is room", async () => {
  const { browser, first, second } = await twoTabsOn("1");
  browser.isFull = true;
  await first.write("2");
  expect([first.doc.status.value, first.workspace.unsaved.value.length]).toEqual(["not saved", 1]);
  expect((await first.workspace.readAll()).map(({ contents }) => contents[0].source)).toEqual(["2", "1"]);
  browser.isFull = false;
  await second.workspace.erase([]);
  expect([await browser.listing(), first.doc.status.value]).toEqual([["untitled (2) 2", "untitled 1"], "saved"]);
});

test("a deleted program waits in the bin for 30 days", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { browser, first } = await twoTabsOn("1");
  await first.tab.delete(first.doc.id.value);
  for (const [days, listing] of [
    [29.9, ["bin: untitled 1"]],
    [0.2, []],
  ]) {
    vi.advanceTimersByTime(days * 24 * 60 * MINUTE);
    await first.reload();
    expect(await browser.listing()).toEqual(listing);
  }
});

test("earlier versions are kept at pauses and before a large loss, thin out with age, and can be restored", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { browser, first } = await twoTabsOn("1");
  const sources = async () => (await browser.store.readAll())[0].contents.map(({ source }) => source);
  const type = async (source, after) => {
    vi.advanceTimersByTime(after);
    first.doc.change({ source });
    await browser.settle();
  };
  for (const [source, after] of [
    ["12", 100],
    ["123", 100],
    ["1234", 5 * MINUTE],
    ["12345", 100],
    ["123456", 100],
    ["", 100],
  ])
    await type(source, after);
  expect(await sources()).toEqual(["", "123456", "1234", "123", "1"]);
  await type("9", 100);
  await first.doc.revertTo({ ...first.program, source: "123456" });
  await browser.settle();
  expect((await sources()).slice(0, 2)).toEqual(["123456", "9"]);

  for (let minute = 100; minute < 400; minute++) await type(`${minute}`, MINUTE);
  const kept = await sources();
  expect([kept.length, kept.slice(0, 4), kept.at(-1)]).toEqual([50, ["399", "398", "397", "396"], "1"]);
});

test("version 1 moves whole, however often the move is interrupted", async () => {
  const browser = new TestBrowser();
  Object.assign(browser.items, fixture);
  browser.isFull = true;
  const tab = await browser.openTab();
  expect([tab.program.source, tab.doc.status.value, browser.items[KEY]]).toEqual([
    SUM.source,
    "not saved",
    fixture[KEY],
  ]);
  tab.kill();
  browser.isFull = false;
  await tab.load();
  const { version: _, id, revision: __, savedAt, ...program } = SUM;
  expect(await browser.store.read(id)).toMatchObject({ program, entry: { versions: [{ savedAt }] } });
  expect(browser.items[KEY]).toBeUndefined();

  // As if the page had gone after the store took the record, and before the record was removed.
  tab.doc.change({ source: "edited" });
  await browser.settle();
  browser.items[KEY] = fixture[KEY];
  await tab.reload();
  expect(await browser.listing()).toEqual(["sum edited"]);
});

test("an old tab that writes later updates its program, or one copy of it if that has been edited since", async () => {
  const browser = new TestBrowser();
  Object.assign(browser.items, fixture);
  const tab = await browser.openTab();
  const write = (source) => {
    browser.items[KEY] = JSON.stringify({ ...SUM, source, revision: source });
    return tab.workspace.catchUp();
  };
  await write("old 1");
  expect(await browser.listing()).toEqual(["sum old 1"]);
  await tab.tab.openSaved({ program: "17" });
  tab.doc.change({ source: "new" });
  await browser.settle();
  await write("old 2");
  await write("old 3");
  expect(await browser.listing()).toEqual(["sum (2) old 3", "sum new"]);
});

test("storage of version 2 opens whole, and a record from a later release is left alone", async () => {
  const browser = new TestBrowser();
  await browser.store.list();
  const db = await openDB("windrose");
  const later = { id: "9", version: 3 };
  for (const entry of [...database.entries, later]) await db.put("entries", entry);
  for (const [key, content] of database.contents) await db.put("contents", content, key);
  Object.assign(browser.items, database.localStorage);
  const tab = await browser.openTab();
  expect(tab.program).toEqual({
    name: "sum",
    language: "windy",
    source: "&&+.@ left",
    dialect: "v0",
    stdin: "2 3",
    tests: "",
    seed: "7",
    maxSteps: "100",
  });
  expect((await browser.store.readAll())[0].contents.map(({ source }) => source)).toEqual([
    "&&+.@ left",
    "&&+.@",
    "&&",
  ]);
  expect(await db.get("entries", "9")).toEqual(later);
});

const backupOf = async (tab) =>
  writeBackup({ programs: await tab.workspace.readAll(), tour: {}, preferences: {} }).join("");

test("a backup restores programs, versions and the bin, adds nothing twice, and overwrites nothing", async () => {
  const { browser, first } = await twoTabsOn("1");
  first.doc.change({ source: "12\u{1F600}", stdin: "a\r\n" });
  await first.write("2");
  await first.tab.delete(first.doc.id.value);
  const [backup, before] = [await backupOf(first), await browser.store.readAll()];

  const other = new TestBrowser();
  const tab = await other.openTab();
  const restore = () => tab.workspace.restoreAll(readBackup(backup).programs);
  expect([await restore(), await restore()]).toEqual([2, 0]);
  const withoutDates = (all) =>
    all.map(({ entry, contents }) => [{ ...entry, deletedAt: Boolean(entry.deletedAt) }, contents]);
  expect(withoutDates(await other.store.readAll())).toEqual(withoutDates(before));
  await tab.tab.openSaved({ program: tab.workspace.programs.value[0].id });
  tab.doc.change({ source: "newer" });
  await other.settle();
  expect([await restore(), await restore()]).toEqual([1, 0]);
  expect(await other.listing()).toEqual(["bin: untitled (2) 2", "untitled (2) 12\u{1F600}", "untitled newer"]);
});

const BACKUP = readFileSync("web/src/storage/fixtures/backup-2.json", "utf8");

test("a backup of version 2 opens whole", () => {
  expect(readBackup(BACKUP)).toMatchObject({
    tour: { passed: ["arrow"] },
    puzzles: { best: { "warm-front": { bytes: 11, area: 11, ticks: 33 } } },
    preferences: { modeless: true },
    programs: [
      {
        entry: { name: "sum", versions: [{}, {}, { best: ["smallest"], score: { bytes: 5, ticks: 5 } }] },
        contents: [
          { source: "&&+↘\n    .\n     @", seed: "9007199254740993", tests: expect.stringContaining('"stdin":"2 3"') },
          { source: "&&", tests: "" },
          { source: "&&+.@" },
        ],
      },
      { entry: { language: "windmill", deletedAt: 1798156900000 } },
    ],
  });
});

test.each([
  [BACKUP.slice(0, 300), "cut short"],
  ['{"cases": []}', "not a backup"],
  ["null", "not a backup"],
  [BACKUP.replace('"version":2', '"version":3'), "later release"],
  [BACKUP.replace('"source":"&&"', '"source":7'), "program 1 (sum) has no text as its 'source' in version 2"],
  [BACKUP.replace('"programs":[', '"programs":[null,'), "program 1 has no text as its 'id'"],
])("damaged backup %#: the error names the place", (text, message) => {
  expect(() => readBackup(text)).toThrow(message);
});

test("with storage full, each reload goes on from the last, and the work takes its own place once there is room", async () => {
  const { browser, first } = await twoTabsOn("1");
  browser.isFull = true;
  for (const source of ["12", "123", "1234"]) {
    first.doc.change({ source });
    await first.reload();
    expect([first.program.source, Object.keys(browser.items).length]).toEqual([source, 1]);
  }
  await expect(first.doc.revertTo({ ...first.program, source: "1" })).rejects.toThrow("has not been saved");
  browser.isFull = false;
  first.doc.change({ source: "12345" });
  expect([await browser.listing(), first.conflicts, browser.items]).toEqual([["untitled 12345"], [], {}]);
});

test("what is left for the next visit follows the document", async () => {
  const { browser, first } = await twoTabsOn("good");
  const left = () => Object.values(browser.items).map((text) => JSON.parse(text).program.source);
  first.doc.change({ source: "bad" });
  await nextTask();
  first.doc.change({ source: "good" });
  first.workspace.handOver();
  expect([first.doc.status.value, left()]).toEqual(["saving", ["good"]]);
  await browser.settle();

  browser.isFull = true;
  first.doc.change({ source: "bad" });
  await browser.settle();
  first.workspace.handOver();
  first.doc.change({ source: "good" });
  await browser.settle();
  expect([first.doc.status.value, left()]).toEqual(["saved", []]);
});

test("a program that cannot be read says so, and the open one stays", async () => {
  const { first, second } = await twoTabsOn("1");
  await first.write("2");
  second.workspace.store.read = () => Promise.reject(new Error("a disk error"));
  await second.tab.openSaved(first.doc.reference.value);
  expect([second.tab.error.value, second.program.source]).toEqual([{ of: "program", reason: "a disk error" }, "1"]);
});
