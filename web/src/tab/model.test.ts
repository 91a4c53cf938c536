// Drives two tabs through random actions, with the worker and the store answering at random moments, and checks after
// every one that no work is lost and that all that is shown belongs to one run. What should be shown is worked out
// afresh with the library, and what should be kept from a plain list of what was typed.
import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { engine } from "../engine/workers.test.helper.js";
import { readLink } from "../links/link.js";
import { contentOf, faultInSettings } from "../program/program.js";
import { EXAMPLE, nextTask, TestBrowser } from "./browser.test.helper.js";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] }));
afterEach(() => vi.useRealTimers());

// Node's own compresses on another thread, which takes real time, and the test would not know when to look at the address.
vi.stubGlobal(
  "CompressionStream",
  class extends TransformStream {
    constructor() {
      const pieces = [];
      super({
        transform: (piece) => void pieces.push(piece),
        flush: (out) => out.enqueue(deflateRawSync(Buffer.concat(pieces))),
      });
    }
  },
);

const SOURCES = [
  "&2*.@",
  "&&*.@",
  "1.&.&.3.@",
  "#↓t57+.@\n &\n .\n @", // It asks for input in the middle of a tick.
  "→1+↓\n↑  ←", // It never ends.
  "↓ ↘↓↙\n→ →~.←\n  ↗↑↖", // It depends on the seed.
  "7.", // Its IP is lost.
];
const VIEW = {
  area: { x: 0, y: 0, width: 8, height: 8 },
  pointers: { from: 0, count: 8, slots: 4 },
  recent: true,
  family: true,
};
const MOVES = ["start", "stop", "step", "stepBack", "continue", "continueBackwards", "play", "debug", "leave"];

const keyOf = (program) => JSON.stringify(contentOf(program));
const text = ({ bytes }) => new TextDecoder().decode(bytes);
const pick = (list, n) => list[n % list.length];

/** What a run of these should show at a tick. */
function expectedAt(tick, { source, language, dialect, maxSteps }, seed, { text: input, ended }) {
  const options = { language, dialect: dialect || undefined, maxSteps: maxSteps ? BigInt(maxSteps) : undefined };
  const session = engine.open(source, { ...options, seed: BigInt(seed) });
  session.feed(input);
  if (ended) session.endInput();
  session.seek(tick).finish();
  const { pointers } = session.describe({ ...VIEW.pointers });
  const expected = {
    tick: session.tick,
    stdout: text(session.output(256)),
    ending: session.ending,
    pointers: placesOf(pointers),
  };
  session.close();
  return expected;
}

const placesOf = (pointers) => pointers.map(({ id, at, memory }) => [id, at, memory.slots.map((slot) => slot.text)]);

class Model {
  /** What has been typed and not typed over. Each must be some program as it is now, not merely an earlier version. */
  owed = new Set();
  /** All that was ever typed. Nothing else may be saved. */
  typed = new Set();
  links = [];
  /** The runs that have been stopped or have lost their worker, either of which can leave a replay unfinished. */
  wasInterrupted = new WeakSet();
  /** Everything had been saved before the present action. */
  wasQuiet = false;

  static async start() {
    const model = new Model();
    model.browser = new TestBrowser({ manual: true });
    model.tabs = [await model.browser.openTab(), await model.browser.openTab()];
    return model;
  }

  /** Each source is made unique by a comment, so that one program cannot pass for another. */
  sourceOf(n) {
    return `${pick(SOURCES, n)}\n\n\n\n\n\n\n\n\n  ${this.typed.size}`;
  }

  async change(tab, edit) {
    const [{ doc }, before] = [tab, keyOf(tab.program)];
    const wasOwn = doc.isOwn.value;
    await edit(doc);
    if (!doc.isOwn.value || keyOf(tab.program) === before) return;
    // Only what the visitor had in front of them is given up.
    if (wasOwn) this.owed.delete(before);
    this.owed.add(keyOf(tab.program));
    this.typed.add(keyOf(tab.program));
  }

  async revert(tab, n) {
    await this.browser.settle();
    const { id, versions = [] } = tab.doc.entry.value ?? {};
    const stored = id && (await this.browser.store.read(id, pick(versions, n).revision));
    const refused = (error) =>
      expect([error.message, this.browser.isFull]).toEqual([expect.stringMatching(/not been saved/), true]);
    if (stored) await this.change(tab, (doc) => doc.revertTo(stored.program).catch(refused));
  }

  async emptyBin(tab) {
    await this.browser.settle();
    const binned = (await this.browser.store.readAll()).filter(({ entry }) => entry.deletedAt);
    for (const { contents } of binned) this.owed.delete(keyOf(contents[0]));
    await tab.workspace.erase(binned.map(({ entry }) => entry.id));
  }

  /** The tab dies with no warning, at a moment when it says that all is saved. */
  async kill(tab) {
    await this.browser.settle();
    if (tab.workspace.unsaved.value.length > 0) return;
    tab.kill();
    await tab.load();
  }

  async navigate(tab, by) {
    const entry = tab.entries[tab.index + by];
    await tab.go(by);
    const link = entry && (await readLink(entry.fragment, engine.languages));
    if (link) expect(tab.program.source, "a link's entry shows the link").toBe(link.source);
    else if (entry?.reference)
      expect(tab.doc.id.value, "an entry shows its program").toContain(entry.reference.program);
  }

  async reload(tab) {
    const [before, status] = [tab.program, tab.doc.status.value];
    const isDefault = tab.doc.reference.value.visited?.origin === "default";
    await tab.reload();
    if (isDefault) return;
    if (
      ["saved", "example", "link", "new"].includes(status) &&
      this.tabs.every(({ doc }) => !doc.isDirty.value) &&
      this.wasQuiet
    )
      expect(contentOf(tab.program), "a reload shows the same program").toEqual(contentOf(before));
  }

  /** A tab of version 1 saves a program. */
  writeVersion1(tab, source) {
    const record = { ...EXAMPLE, source, id: "17", revision: `${Math.random()}`, savedAt: Date.now(), version: 1 };
    this.browser.items["windrose.program.17"] = JSON.stringify(record);
    this.owed.delete(this.version1);
    this.version1 = keyOf(record);
    this.owed.add(keyOf(record));
    this.typed.add(keyOf(record));
    return tab.workspace.catchUp();
  }

  async answerTurns(tab, count) {
    for (let i = 0; i < count && tab.workers.isBusy; i++) {
      tab.workers.answerNext();
      await vi.advanceTimersByTimeAsync(30);
    }
  }

  /** A second passes, in which the store and the address bar catch up. */
  async wait() {
    for (let i = 0; i < 10; i++) {
      await vi.advanceTimersByTimeAsync(100);
      await this.browser.settle();
    }
    for (const tab of this.tabs) await this.checkAddressHasCaughtUp(tab);
    await this.checkWork();
  }

  async checkWork() {
    const { browser } = this;
    await browser.settle();
    const all = await browser.store.readAll();
    const stored = all.flatMap(({ contents }) => contents.map(keyOf));
    const refused = this.tabs.flatMap(({ workspace }) =>
      workspace.unsaved.value.map((doc) => keyOf(doc.program.value)),
    );
    expect([...all.map(({ contents }) => keyOf(contents[0])), ...refused], "no work is lost").toEqual(
      expect.arrayContaining([...this.owed.values()]),
    );
    expect([...this.typed], "only what was typed is saved").toEqual(expect.arrayContaining(stored));
    const names = all.filter(({ entry }) => !entry.deletedAt).map(({ entry }) => entry.name);
    expect(names, "no two programs have one name").toEqual([...new Set(names)]);
    for (const { doc, program } of this.tabs) {
      expect(doc.status.value, "saving has finished").not.toBe("saving");
      if (doc.status.value !== "saved") continue;
      const saved = all.find(({ entry }) => entry.id === doc.id.value && !entry.deletedAt);
      expect(saved && { ...saved.contents[0], name: saved.entry.name, language: "windy" }, "'saved' is true").toEqual(
        program,
      );
    }
  }

  async checkRun(tab) {
    const { run, program } = tab;
    const { phase, goal, shown, subject, answers } = run.state.value;
    expect(goal !== undefined, "it has a goal exactly while it is under way").toBe(
      phase === "running" || phase === "waiting",
    );
    if (phase === "running") expect(tab.workers.isBusy, "a run that is under way has asked the worker").toBe(true);
    if (run.outdated.value) {
      if (!goal && run.debugging.value && !run.failure.value && !faultInSettings(program))
        expect(this.wasInterrupted.has(run), "the debugger is out of date only if its replay was cut short").toBe(true);
      return;
    }
    if (!shown) return;
    if (!goal) expect(shown.midTick, "a paused run shows a whole tick").toBe(false);
    if (shown.midTick) return;
    const input = program.stdin === "" ? answers : { text: program.stdin, ended: true };
    const { pointers, ...expected } = expectedAt(shown.tick, program, program.seed || subject.seed, input);
    const seen = { tick: shown.tick, stdout: text(shown.stdout), ending: shown.ending };
    expect(seen, "the output is that of this program, input and tick").toEqual(expected);
    if (run.inspection.value) expect(placesOf(run.inspection.value.pointers), "so are the pointers").toEqual(pointers);
    if (goal) return;

    const link = await readLink(await tab.tab.opened.value.address.fragment(), engine.languages);
    if (phase === "paused") expect(link.tick, "a link keeps the tick").toBe(shown.tick);
    const linked = { text: link.stdin ?? "", ended: link.stdin !== undefined && !link.more };
    expect(expectedAt(shown.tick, link, link.seed || 12345, linked), "a link shows this run").toEqual({
      ...seen,
      pointers,
    });
  }

  async checkAddress(tab) {
    const link = await readLink(tab.fragment, engine.languages);
    if (!link) return;
    const { source, stdin, seed, maxSteps } = tab.program;
    const set = { source, maxSteps, ...(stdin && { stdin }), ...(seed && { seed }) };
    expect(link, "the address is a link to this program").toMatchObject(set);
  }

  async checkAddressHasCaughtUp(tab) {
    const link = await readLink(tab.fragment, engine.languages);
    const { phase, shown } = tab.run.state.value;
    if (link?.tick !== undefined && phase !== "running" && !tab.run.outdated.value)
      expect(link.tick, "the address has this tick").toBe(shown?.tick ?? 0);
  }
}

const entryOf = (tab, n) => pick(tab.workspace.entries.value, n);

/** Each is given the model, a tab and a number, and has a weight. */
const ACTIONS = {
  source: [6, (model, tab, n) => model.change(tab, (doc) => doc.change({ source: model.sourceOf(n) }))],
  stdin: [3, (model, tab, n) => model.change(tab, (doc) => doc.change({ stdin: pick(["", "5", "", "7 2"], n) }))],
  seed: [1, (model, tab, n) => model.change(tab, (doc) => doc.change({ seed: pick(["", "7", "8", "x"], n) }))],
  maxSteps: [1, (model, tab, n) => model.change(tab, (doc) => doc.change({ maxSteps: pick(["", "40"], n) }))],
  move: [12, (_, { run }, n) => run[pick(MOVES, n)]()],
  goTo: [4, (_, { run }, n) => run.goTo(n % 12)],
  answer: [3, (_, { run }, n) => run.answer({ text: `${n % 9}\n`, ended: n % 5 === 0 })],
  breakpoint: [1, (_, { run }, n) => run.breakpoints.toggle({ kind: "cell", x: `${n % 4}`, y: "0" })],
  crash: [1, (_, tab) => tab.workers.crash()],
  share: [
    3,
    (model, tab) =>
      tab.share().then(
        (link) => model.links.push(link),
        (error) => expect(error.message).toMatch(/seed/),
      ),
  ],
  follow: [2, (model, tab, n) => model.links.length > 0 && tab.follow(pick(model.links, n))],
  navigate: [3, (model, tab, n) => model.navigate(tab, n % 3 === 0 ? 1 : -1)],
  reload: [2, (model, tab) => model.reload(tab)],
  example: [1, (_, { tab }) => tab.openExample(EXAMPLE)],
  open: [3, (_, tab, n) => entryOf(tab, n) && tab.tab.openSaved({ program: entryOf(tab, n).id })],
  delete: [1, (_, tab, n) => entryOf(tab, n) && tab.tab.delete(entryOf(tab, n).id)],
  undelete: [1, (_, tab, n) => entryOf(tab, n) && tab.workspace.setDeleted(entryOf(tab, n).id, false)],
  rename: [
    1,
    (_, tab, n) =>
      entryOf(tab, n) &&
      tab.workspace
        .rename(entryOf(tab, n), pick(["a", "b.wnd"], n >> 2))
        .catch((error) => expect(error.message).toMatch(/already/)),
  ],
  revert: [1, (model, tab, n) => model.revert(tab, n)],
  emptyBin: [1, (model, tab) => model.emptyBin(tab)],
  kill: [1, (model, tab) => model.kill(tab)],
  fill: [1, (model, _, n) => (model.browser.isFull = n % 3 === 0)],
  version1: [1, (model, tab, n) => model.writeVersion1(tab, model.sourceOf(n))],
  wait: [2, (model) => model.wait()],
};

const step = fc.record({
  action: fc.oneof(...Object.entries(ACTIONS).map(([name, [weight]]) => ({ weight, arbitrary: fc.constant(name) }))),
  tab: fc.constantFrom(0, 0, 0, 1),
  n: fc.noBias(fc.nat(999)),
  /** How far the worker and the store get before the next action. */
  turns: fc.constantFrom(12, 12, 0, 1, 2),
  saves: fc.boolean(),
});

async function play(steps) {
  const model = await Model.start();
  for (const { action, tab: index, n, turns, saves } of steps) {
    const tab = model.tabs[index];
    tab.run.view.value = VIEW;
    const isCutShort = action === "crash" || (action === "move" && ["stop", "leave", "play"].includes(pick(MOVES, n)));
    if (isCutShort) model.wasInterrupted.add(tab.run);
    else if (!tab.run.outdated.value) model.wasInterrupted.delete(tab.run);
    await ACTIONS[action][1](model, tab, n);
    await nextTask();
    await model.checkRun(tab);
    await model.answerTurns(tab, turns);
    await model.checkRun(tab);
    await model.checkAddress(tab);
    model.wasQuiet = saves && Object.keys(model.browser.items).length === 0;
    if (saves) await model.checkWork();
  }
  await model.wait();
  for (const tab of model.tabs) tab.kill();
}

const seed = Number(process.env.WINDROSE_MODEL_SEED ?? 12);
const numRuns = Number(process.env.WINDROSE_MODEL_RUNS ?? 150);

test("no work is lost, and what is shown is one run", { timeout: 0 }, async () => {
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 60, size: "max" }), play), { seed, numRuns });
});
