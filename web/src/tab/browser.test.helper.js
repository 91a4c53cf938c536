// A browser for tests, with no DOM: storage that its tabs share, and for each tab a history and a worker.
import "fake-indexeddb/auto";
import { readTests } from "../cases/file.js";
import { Workspace } from "../document/workspace.js";
import { engine, TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { Handover } from "../storage/handover.js";
import { Store } from "../storage/store.js";
import { Tab } from "./tab.js";

export const EXAMPLE = { ...NO_SETTINGS, name: "example", language: "windy", source: "1.2.@" };

export const nextTask = () => new Promise(setImmediate);

function localStorageOf(items) {
  return {
    get length() {
      return Object.keys(items).length;
    },
    key: (index) => Object.keys(items)[index] ?? null,
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => Object.assign(items, { [key]: text }),
    removeItem: (key) => delete items[key],
  };
}

export class TestBrowser {
  /** What is in localStorage. */
  items = {};
  tabs = [];
  isFull = false;
  /** Calls to the store that have not finished. */
  pending = 0;
  lastOpen;

  constructor(options = {}) {
    globalThis.indexedDB = new IDBFactory();
    this.options = options;
    this.store = new Store();
  }

  async openTab(fragment = "") {
    const tab = new TestTab(this, fragment);
    this.tabs.push(tab);
    await tab.load();
    return tab;
  }

  /** Waits until the store has nothing left to do. */
  async settle() {
    do await nextTask();
    while (this.pending > 0);
  }

  /** Every saved program's name and source, with "bin: " before those in the bin. */
  async listing() {
    await this.settle();
    const all = await this.store.readAll();
    return all
      .map(({ entry, contents }) => `${entry.deletedAt ? "bin: " : ""}${entry.name} ${contents[0].source}`)
      .sort();
  }
}

class TestTab {
  index = 0;
  conflicts = [];

  constructor(browser, fragment) {
    this.browser = browser;
    this.entries = [{ fragment }];
  }

  get doc() {
    return this.tab.opened.value.doc;
  }
  get run() {
    return this.tab.opened.value.run;
  }
  get program() {
    return this.doc.program.value;
  }
  get fragment() {
    return this.entries[this.index].fragment;
  }

  async load() {
    const { browser } = this;
    const page = {};
    this.page = page;
    const store = new Store();
    for (const name of ["list", "read", "save", "rename", "setDeleted", "erase", "readAll", "restoreAll"]) {
      const real = store[name].bind(store);
      store[name] = (...args) => {
        // A page that has gone begins nothing more, but what it had begun may still finish.
        if (this.page !== page) return new Promise(() => {});
        if (name === "save" && browser.isFull) return Promise.reject(new DOMException("no room", "QuotaExceededError"));
        browser.pending++;
        return real(...args).finally(() => browser.pending--);
      };
    }
    const storage = localStorageOf(browser.items);
    const handover = new Handover(() => (this.page === page ? storage : localStorageOf({})));
    this.workspace = new Workspace({
      store,
      handover,
      languages: engine.languages,
      onChange: () => browser.tabs.map((other) => other !== this && other.workspace.refresh()),
      onConflict: (_, copy) => this.conflicts.push(copy),
    });
    this.damaged = await this.workspace.catchUp();
    this.workers = new TestWorkers(browser.options);
    const write = (offset) => (entry) => {
      this.index += offset;
      this.entries.splice(this.index, offset ? Infinity : 1, structuredClone(entry));
      return true;
    };
    this.tab = new Tab({
      workspace: this.workspace,
      history: { current: () => this.entries[this.index], push: write(1), replace: write(0) },
      languages: engine.languages,
      examples: [EXAMPLE],
      run: { engine: this.workers.client, outputBytes: 256 },
      checkTests: (text) => readTests(text, new TestWorkers().client),
      lastOpen: { get: () => browser.lastOpen, set: (id) => (browser.lastOpen = id) },
    });
    await this.tab.arrive();
  }

  /** Ends the page with no warning, as a crash does. */
  kill() {
    this.page = undefined;
    this.tab.opened.value.address.close();
    this.run.close();
    this.workers.client.end();
  }

  async reload() {
    this.tab.opened.value.address.flush();
    this.workspace.handOver();
    this.kill();
    await this.load();
  }

  /** Back is -1, and Forward 1. */
  async go(by) {
    if (!this.entries[this.index + by]) return;
    this.index += by;
    await this.tab.arrive();
  }

  async follow(fragment) {
    this.entries.splice(++this.index, Infinity, { fragment });
    await this.tab.arrive();
  }

  async share() {
    return (await this.tab.opened.value.address.share()).fragment;
  }

  /** Makes a new saved program. */
  async write(source, settings = {}) {
    await this.tab.openNew();
    this.doc.change({ source, ...settings });
    await this.browser.settle();
  }
}
