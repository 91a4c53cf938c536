// The page's side of `windy open`, joined to the command's real files with no network between them.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { DiskFile } from "../../../wasm-glue/bin/open/disk-file.js";
import { EXAMPLE, TestBrowser } from "../tab/browser.test.helper.js";
import { OpenFile } from "./open-file.js";
import { statusOf, troubleOf } from "./words.js";

const root = fs.mkdtempSync(join(tmpdir(), "windrose-"));
afterAll(() => fs.rmSync(root, { recursive: true }));

const fileNames = { source: "a.wnd", tests: "a.cases.json" };
const about = { id: "file-a", name: "a", language: "windy", folder: root, fileNames };

/** A folder, the command that serves it, and a browser. */
class Desk {
  folder = fs.mkdtempSync(join(root, "case-"));
  browser = new TestBrowser();
  /** "deaf" carries out requests, but its answers are lost. */
  command = "running";
  isFull = false;

  constructor(source) {
    if (source !== undefined) this.save(source);
    const pause = async () => {};
    this.files = {
      source: new DiskFile(this.path("source"), { pause }),
      tests: new DiskFile(this.path("tests"), { pause, isOptional: true, check: (text) => text && JSON.parse(text) }),
    };
  }

  path = (part = "source") => join(this.folder, fileNames[part]);
  save = (text, part) => fs.writeFileSync(this.path(part), text);
  onDisk = (part) => (fs.existsSync(this.path(part)) ? fs.readFileSync(this.path(part), "utf8") : undefined);

  #remote(part) {
    const call =
      (method) =>
      async (...args) => {
        const answer = this.command !== "stopped" && (await this.files[part][method](...args));
        if (this.command !== "running") throw new TypeError("Failed to fetch");
        return answer;
      };
    return { read: call("read"), write: call("write") };
  }

  async openTab() {
    const tab = await this.browser.openTab();
    const { items } = this.browser;
    const storage = () => ({
      length: Object.keys(items).length,
      key: (index) => Object.keys(items)[index],
      getItem: (key) => items[key] ?? null,
      removeItem: (key) => delete items[key],
      setItem: (key, text) => {
        if (this.isFull) throw new DOMException("no room", "QuotaExceededError");
        items[key] = text;
      },
    });
    const remotes = { source: this.#remote("source"), tests: this.#remote("tests") };
    const file = await OpenFile.load({ about, remotes, workspace: tab.workspace, storage });
    await tab.tab.open(file.doc, { replace: true });
    const waitingKeys = [];
    file.start(() => waitingKeys.splice(0).map((source) => file.doc.change({ source })));
    await file.sync();
    return Object.assign(tab, {
      file,
      waitingKeys,
      status: () => statusOf(file),
      trouble: () => file.troubled.value && troubleOf(file, file.troubled.value, "4273"),
      edit(source, part = "source") {
        file.doc.change({ [part]: source });
        return file.sync();
      },
    });
  }
}

async function opened(source) {
  const desk = new Desk(source);
  return { desk, tab: await desk.openTab() };
}

test("edits go both ways, and nothing is kept in the browser", async () => {
  const { desk, tab } = await opened("1.@\r\n");
  await tab.edit("2.@\n");
  expect([desk.onDisk(), tab.status()]).toEqual(["2.@\r\n", "saved to disk"]);
  desk.save("3.@\n");
  await tab.file.sync();
  expect(tab.program.source).toBe("3.@\n");
  await desk.openTab();
  expect([await desk.browser.listing(), desk.browser.items]).toEqual([[], {}]);
});

test("a new file is made by the first edit, and the file of cases by the first test", async () => {
  const { desk, tab } = await opened();
  expect([fs.readdirSync(desk.folder), tab.status()]).toEqual([[], "new: the first edit creates it"]);
  await tab.edit("@");
  expect(fs.readdirSync(desk.folder)).toEqual(["a.wnd"]);
  await tab.edit("[1]", "tests");
  expect(desk.onDisk("tests")).toBe("[1]");
  fs.rmSync(desk.path("tests"));
  await tab.file.sync();
  expect([tab.program.tests, tab.trouble()]).toEqual(["", undefined]);
});

test("a change on disk replays a paused run to its tick", async () => {
  const { desk, tab } = await opened("1.2.@");
  tab.run.goTo(2);
  await tab.run.settled();
  desk.save("7.2.@");
  await tab.file.sync();
  await tab.run.settled();
  expect([tab.run.tick.value, tab.run.outdated.value]).toEqual([2, false]);
  expect(tab.run.shown.value.subject.program.source).toBe("7.2.@");
});

test("the file is followed while an example is open, and Back returns to it", async () => {
  const { desk, tab } = await opened("old");
  await tab.tab.openExample(EXAMPLE);
  tab.doc.change({ source: "an edited example" });
  desk.save("new");
  await tab.file.sync();
  expect([tab.program.source, desk.onDisk()]).toEqual(["an edited example", "new"]);
  await tab.go(-1);
  expect([tab.doc, tab.program.source]).toEqual([tab.file.doc, "new"]);
});

test("the input and the options are there at the next visit", async () => {
  const { desk, tab } = await opened("&.@");
  tab.doc.change({ stdin: "5", seed: "7" });
  expect((await desk.openTab()).program).toMatchObject({ source: "&.@", stdin: "5", seed: "7" });
});

describe("when both sides have changed", () => {
  async function inConflict() {
    const { desk, tab } = await opened("old");
    desk.save("theirs");
    await tab.edit("mine");
    return { desk, tab };
  }

  test("neither is touched, even by a reload", async () => {
    const { desk, tab } = await inConflict();
    expect([tab.status(), tab.trouble()]).toEqual(["not saved", expect.stringContaining("both on disk and in")]);
    const next = await desk.openTab();
    expect([next.program.source, desk.onDisk(), next.trouble()]).toEqual(["mine", "theirs", tab.trouble()]);
  });

  test.each([
    ["page", "mine", "a (from disk) theirs"],
    ["disk", "theirs", "a (from the page) mine"],
  ])("choosing the %s puts the other in My programs", async (side, winner, copy) => {
    const { desk, tab } = await inConflict();
    tab.file.choose("source", side);
    await tab.file.sync();
    expect([tab.program.source, desk.onDisk(), tab.trouble()]).toEqual([winner, winner, undefined]);
    expect([await desk.browser.listing(), desk.browser.items]).toEqual([[copy], {}]);
  });

  test("a choice does not overwrite a still newer change", async () => {
    const { desk, tab } = await inConflict();
    desk.save("newer");
    tab.file.choose("source", "page");
    await tab.file.sync();
    expect([desk.onDisk(), tab.file.texts.source.state.value]).toEqual(["newer", "conflict"]);
  });

  test("undoing the page's change lets the disk's in", async () => {
    const { tab } = await inConflict();
    await tab.edit("old");
    expect([tab.program.source, tab.trouble()]).toEqual(["theirs", undefined]);
  });

  test("keys that are still waiting count as a change", async () => {
    const { desk, tab } = await opened("old");
    tab.waitingKeys.push("mine");
    desk.save("theirs");
    await tab.file.sync();
    expect([tab.program.source, tab.file.texts.source.state.value]).toEqual(["mine", "conflict"]);
  });
});

describe("when the command has gone", () => {
  test("the page says so, and the next visit writes the work", async () => {
    const { desk, tab } = await opened("old");
    desk.command = "stopped";
    await tab.edit("mine");
    expect([tab.status(), tab.trouble()]).toEqual(["not saved", expect.stringMatching(/stopped.*kept.*--port 4273/)]);
    desk.command = "running";
    const next = await desk.openTab();
    expect([next.program.source, desk.onDisk()]).toEqual(["mine", "mine"]);
    // The first tab closes only now, and must not leave the same work a second time.
    tab.file.handOver();
    expect(desk.browser.items).toEqual({});
  });

  test("a write whose answer was lost is not taken for somebody else's", async () => {
    const { desk, tab } = await opened("old");
    desk.command = "deaf";
    await tab.edit("m");
    await tab.edit("mine");
    expect(desk.onDisk()).toBe("m");
    desk.command = "running";
    await tab.file.sync();
    expect([desk.onDisk(), tab.trouble()]).toEqual(["mine", undefined]);
  });

  test("the work of two tabs is all kept", async () => {
    const { desk, tab } = await opened("old");
    const other = await desk.openTab();
    desk.command = "stopped";
    await tab.edit("one");
    await other.edit("two");
    desk.command = "running";
    await desk.openTab();
    const copies = (await desk.browser.listing()).map((line) => line.replace("a (from another tab) ", ""));
    expect([desk.onDisk(), ...copies].sort()).toEqual(["one", "two"]);
  });

  test("a browser with no room says so, and holds the tab open", async () => {
    const { desk, tab } = await opened("old");
    Object.assign(desk, { command: "stopped", isFull: true });
    await tab.edit("mine");
    expect([tab.file.handOver(), tab.trouble()]).toEqual([false, expect.stringContaining("no room")]);
  });
});

test("a deleted program stays in the page, through a reload, and is written again only when asked", async () => {
  const { desk, tab } = await opened("old");
  fs.rmSync(desk.path());
  await tab.file.sync();
  const next = await desk.openTab();
  await next.edit(`${next.program.source}er`);
  expect([desk.onDisk(), next.trouble()]).toEqual([undefined, expect.stringContaining("deleted")]);
  next.file.choose("source", "page");
  await next.file.sync();
  expect(desk.onDisk()).toBe("older");
});

test("a program that cannot be decoded leaves the page as it was, until it is mended", async () => {
  const { desk, tab } = await opened("old");
  desk.save(Buffer.from([0x61, 0xe9]));
  await tab.file.sync();
  expect([tab.program.source, tab.trouble()]).toEqual(["old", expect.stringContaining("line 1, column 2")]);
  desk.save("aé");
  await tab.file.sync();
  expect([tab.program.source, tab.trouble()]).toEqual(["aé", undefined]);
});

test("malformed cases are not overwritten, and do not hold up the program", async () => {
  const { desk, tab } = await opened("old");
  desk.save("[1,", "tests");
  await tab.edit("[2]", "tests");
  await tab.edit("new");
  expect([desk.onDisk(), desk.onDisk("tests")]).toEqual(["new", "[1,"]);
  expect(tab.trouble()).toMatch(/^a\.cases\.json cannot be read/);
  desk.save("[1]", "tests");
  await tab.file.sync();
  expect([tab.program.tests, tab.file.texts.tests.state.value]).toEqual(["[2]", "conflict"]);
});

test("edits to a read-only file wait until it can be written", async () => {
  const { desk, tab } = await opened("old");
  fs.chmodSync(desk.path(), 0o444);
  await tab.edit("new");
  expect([desk.onDisk(), tab.trouble()]).toEqual(["old", expect.stringContaining("it is read-only")]);
  fs.chmodSync(desk.path(), 0o644);
  await tab.file.sync();
  expect([desk.onDisk(), tab.trouble()]).toEqual(["new", undefined]);
});

// Each edit adds a word to whatever that side has, so an edit that is overwritten leaves its word nowhere.
test("two tabs and an editor lose no edit, in any order, and end alike", async () => {
  const action = fc.constantFrom("edit", "edit", "save", "sync", "page", "disk", "running", "stopped", "deaf");
  const law = async (actions) => {
    const desk = new Desk("");
    const tabs = [await desk.openTab(), await desk.openTab()];
    const choose = ({ file }, side) => file.texts.source.state.value === "conflict" && file.choose("source", side);
    const words = [];
    const word = () => words[words.push(`<${words.length}>`) - 1];
    for (const [name, index] of actions) {
      const tab = tabs[index];
      if (name === "edit") tab.doc.change({ source: tab.program.source + word() });
      else if (name === "save") desk.save(desk.onDisk() + word());
      else if (name === "sync") await tab.file.sync();
      else if (name === "page" || name === "disk") choose(tab, name);
      else desk.command = name;
    }
    desk.command = "running";
    for (const tab of [...tabs, ...tabs, ...tabs]) {
      await tab.file.sync();
      choose(tab, "disk");
    }
    expect(tabs.map(({ program }) => program.source)).toEqual([desk.onDisk(), desk.onDisk()]);
    const kept = desk.onDisk() + (await desk.browser.listing());
    expect(words.filter((each) => !kept.includes(each))).toEqual([]);
  };
  const actions = fc.array(fc.tuple(action, fc.nat(1)), { minLength: 10, maxLength: 30 });
  await fc.assert(fc.asyncProperty(actions, law), { seed: 1, numRuns: 60 });
});
