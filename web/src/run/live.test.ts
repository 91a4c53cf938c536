import { signal } from "@preact/signals";
import { expect, test, vi } from "vitest";
import { RUNAWAYS } from "../../../bench/lib/runaways.js";
import { TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { textOf } from "./excerpt.js";
import { LiveRun } from "./live.js";
import { Run } from "./run.js";

const AREA = { x: 0, y: 0, width: 32, height: 32 };
const GALE = "↓ ↘↓↙\n→ →~.←\n  ↗↑↖";

function liveRunOf(source, settings = {}) {
  const program = signal({ ...NO_SETTINGS, name: "test", language: "windy", source, ...settings });
  const run = new Run(program, { engine: new TestWorkers().client, outputBytes: 8192 });
  const [workers, enabled] = [new TestWorkers(), signal(true)];
  const live = new LiveRun(run, workers.client, enabled);
  const choose = (x, y) => (live.view.value = { area: AREA, visits: { cell: { x, y }, from: 0, count: 9 } });
  choose(0, 0);
  const change = (changes) => (program.value = { ...program.value, ...changes });
  const seen = async () => {
    await live.settled();
    const { stop, snapshot, trace } = live.result.value;
    return {
      stop,
      tick: snapshot?.tick,
      stdout: textOf(snapshot?.stdout),
      visits: snapshot?.inspection.visits?.visits,
      trace,
    };
  };
  return { run, live, workers, enabled, choose, change, seen };
}

test.each([
  ["ends", "67*.@", { stop: "ended", stdout: "42 " }],
  ["reads with no input", "1.&.@", { stop: "input", stdout: "1 " }],
  ["loops for ever", "→←", { stop: "budget" }],
  ["leaves the program", "1.", { stop: "lost", stdout: "1 " }],
])("a live run of a program that %s says so", async (_, source, expected) => {
  expect(await liveRunOf(source).seen()).toMatchObject(expected);
});

test("it follows the source and the input, and the last change cancels those before it", async () => {
  const { live, change, seen } = liveRunOf("&2*.@", { stdin: "5" });
  expect((await seen()).stdout).toBe("10 ");
  change({ source: "→←" });
  change({ source: "&3*.@", stdin: "7" });
  expect(live.outdated.value).toBe(true);
  expect((await seen()).stdout).toBe("21 ");
  expect(live.outdated.value).toBe(false);
});

test("its seed holds still between edits, and the debugger opens on the same run", async () => {
  const { run, change, seen } = liveRunOf(GALE, { maxSteps: "300" });
  const { stdout } = await seen();
  change({ source: `${GALE}\n\n\n\n  ` });
  expect((await seen()).stdout).toBe(stdout);
  run.goTo(300);
  await run.settled();
  expect(textOf(run.shown.value.stdout)).toBe(stdout);
});

test("it takes the answers that the visitor's run was given", async () => {
  const { run, choose, seen } = liveRunOf("&.@");
  choose(1, 0);
  run.step();
  await run.settled();
  run.answer({ text: "8\n", ended: false });
  expect((await seen()).visits).toMatchObject([{ tick: 1, before: ["8"] }]);
});

test("the panes show it until the visitor runs, and again after the next edit, but never in the debugger", async () => {
  const { run, live, enabled, change } = liveRunOf("1.@");
  const shown = [live.isShown.value];
  const steps = [() => run.start(), () => change({ source: "2.@" }), () => run.step(), () => change({ source: "3.@" })];
  for (const step of [...steps, () => run.leave(), () => change({ source: "4.@" }), () => (enabled.value = false)]) {
    step();
    await run.settled();
    shown.push(live.isShown.value);
  }
  expect(shown).toEqual([true, false, true, false, false, false, true, false]);
});

test("the cell past the end of a route has the stack that arrives there, and a branch the exit that is taken", async () => {
  const { live, choose, change, seen } = liveRunOf("12");
  choose(2, 0);
  expect((await seen()).visits).toMatchObject([{ before: ["2", "1"] }]);
  change({ source: "12|" });
  expect(await live.exitFrom({ x: 2, y: 0 })).toEqual({ dx: 0, dy: -1 });
  change({ source: "10|" });
  expect(await live.exitFrom({ x: 2, y: 0 })).toEqual({ dx: 0, dy: 1 });
});

test("from a printed value, a few moves lead through its operands to the pop from an empty stack", async () => {
  const { run } = liveRunOf("& *1+.@", { stdin: "5" });
  const operands = async () => {
    await run.settled();
    return run.outcome.value.operands;
  };
  run.whoPrinted(0, 7);
  const texts = [];
  for (let i = 0; i < 2; i++) {
    const { tick, pointer, values } = await operands();
    texts.push(values.map(({ text }) => text));
    run.whatMade({ pointer, slot: values[0].slot }, tick);
  }
  expect(texts).toEqual([["1"], ["0", "1"]]);
  expect((await operands()).values).toMatchObject([{ empty: true }, { text: "5" }]);
  expect(run.tick.value).toBe(3);
});

test("after its worker fails, the next edit has a live run again", async () => {
  const { live, workers, change, seen } = liveRunOf("→←");
  const settling = live.settled();
  await vi.waitUntil(() => workers.isAlive, { interval: 0 });
  workers.crash();
  await settling;
  change({ source: "1.@" });
  expect((await seen()).stdout).toBe("1 ");
});

test("no runaway takes the engine's memory past 64 MiB", async () => {
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow");
  for (const { name, source, language = "windy", dialect = "" } of RUNAWAYS) {
    const { workers, seen } = liveRunOf(source, { language, dialect });
    expect((await seen()).stop, name).not.toBe("failure");
    workers.client.end();
    for (const memory of grow.mock.contexts) expect(memory.buffer.byteLength, name).toBeLessThanOrEqual(64 * 2 ** 20);
  }
  expect(grow).toHaveBeenCalled();
});
