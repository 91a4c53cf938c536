import { signal } from "@preact/signals";
import { expect, test } from "vitest";
import { TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { textOf } from "./excerpt.js";
import { Run } from "./run.js";

const VIEW = {
  area: { x: 0, y: 0, width: 9, height: 9 },
  pointers: { from: 0, count: 9, slots: 9 },
  recent: true,
  family: true,
};

function runOf(source, settings = {}) {
  const program = signal({ ...NO_SETTINGS, name: "test", language: "windy", source, ...settings });
  const workers = new TestWorkers();
  const run = new Run(program, { engine: workers.client, outputBytes: 1000 });
  run.view.value = VIEW;
  const change = (changes) => (program.value = { ...program.value, ...changes });
  /** What is shown once the worker has nothing left to do. */
  const seen = async () => {
    await run.settled();
    const stacks = run.inspection.value?.pointers.map(({ memory }) => memory.slots.map(({ text }) => text).join(" "));
    const stdout = textOf(run.shown.value?.stdout);
    return { phase: run.phase.value, tick: run.tick.value, stdout, stacks, outdated: run.outdated.value };
  };
  const until = (holds) => new Promise((resolve) => run.state.subscribe((state) => holds(state) && resolve()));
  return { run, workers, change, seen, until };
}

test.each([
  ["input", { stdin: "7" }, "2 7"],
  ["source", { source: "&3*.@" }, "3 5"],
])("a change to the %s replays a paused run to its tick", async (_, changes, stack) => {
  const { run, change, seen } = runOf("&2*.@", { stdin: "5" });
  run.goTo(2);
  await seen();
  change(changes);
  expect(run.outdated.value).toBe(true);
  expect(await seen()).toMatchObject({ phase: "paused", tick: 2, stacks: [stack], outdated: false });
});

test("so does a change to the options, and one that allows no run leaves it out of date until it is mended", async () => {
  const { run, change, seen } = runOf("1.2.3.@");
  run.goTo(5);
  change({ maxSteps: "3x" });
  expect(await seen()).toMatchObject({ outdated: true });
  change({ maxSteps: "3" });
  expect(await seen()).toMatchObject({ phase: "ended", tick: 3, stdout: "1 ", outdated: false });
});

test("the place is kept while the input is being retyped, and no prompt interrupts that", async () => {
  const { run, change, seen } = runOf("&2*.@", { stdin: "5" });
  run.goTo(2);
  change({ stdin: "" });
  expect(await seen()).toMatchObject({ phase: "paused", tick: 0 });
  change({ stdin: "7" });
  expect(await seen()).toMatchObject({ tick: 2, stacks: ["2 7"] });
  run.continue();
  expect(await seen()).toMatchObject({ stdout: "14 " });
});

test("an edit while Run waits at a prompt stops that run, and marks it as out of date", async () => {
  const { run, change, seen } = runOf("1.&.@");
  run.start();
  expect(await seen()).toMatchObject({ phase: "waiting", stdout: "1 " });
  change({ source: "2.&.@" });
  run.answer({ text: "5\n", ended: false });
  expect(await seen()).toMatchObject({ phase: "paused", stdout: "1 ", outdated: true });
});

test("a finished run is out of date after an edit, and current again when that is undone", async () => {
  const { run, change, seen } = runOf("1.@");
  run.start();
  await seen();
  change({ source: "2.@" });
  expect(await seen()).toMatchObject({ outdated: true });
  change({ source: "1.@" });
  expect(await seen()).toMatchObject({ phase: "ended", stdout: "1 ", outdated: false });
});

test("after Stop, the pointers are those of the tick that is shown", async () => {
  const { run, seen, until } = runOf("→1+↓\n↑  ←");
  run.continue();
  await until(({ outcome }) => outcome?.reason === "working");
  run.stop();
  const { tick, stacks } = await seen();
  run.goTo(0);
  await seen();
  run.goTo(tick);
  expect(await seen()).toMatchObject({ tick, stacks });
});

test("Stop at a prompt in the middle of a tick goes back to the start of that tick", async () => {
  const { run, seen } = runOf("#↓t57+.@\n &\n .\n @");
  run.goTo(3);
  const whole = await seen();
  run.step();
  expect((await seen()).phase).toBe("waiting");
  run.stop();
  expect(await seen()).toEqual(whole);
});

test("steps that are asked for at once add up", async () => {
  const { run, seen } = runOf("123456@");
  for (let i = 0; i < 4; i++) run.step();
  run.stepBack();
  expect((await seen()).tick).toBe(3);
});

test("Continue from ready pauses at a breakpoint on the first cell, and then goes on from it", async () => {
  const { run, seen } = runOf("1.@");
  run.breakpoints.toggle({ kind: "cell", x: "0", y: "0" });
  run.continue();
  expect(await seen()).toMatchObject({ phase: "paused", tick: 0 });
  run.continue();
  expect((await seen()).phase).toBe("ended");
});

test("a moment has the tick after Stop and at a prompt, and breakpoints only in the debugger", async () => {
  const { run, seen } = runOf("1.&.@");
  run.breakpoints.toggle({ kind: "output" });
  run.start();
  await seen();
  expect(run.moment()).toMatchObject({ tick: 2, breakpoints: undefined });
  run.stop();
  await seen();
  expect(run.moment()).toMatchObject({ tick: 2, breakpoints: undefined });
  run.debug();
  expect(run.moment()).toMatchObject({ tick: 2, breakpoints: [{ kind: "output" }] });
});

test("starting over asks for input again, and draws another seed", async () => {
  const { run, seen } = runOf("&.@");
  run.restore({ answers: { text: "5\n", ended: false }, tick: 9 });
  expect((await seen()).stdout).toBe("5 ");
  const seeds = new Set([run.state.value.subject.seed]);
  for (let i = 0; i < 3; i++) {
    run.startOver();
    seeds.add(run.state.value.subject.seed);
  }
  run.step();
  expect((await seen()).phase).toBe("waiting");
  expect(seeds.size).toBeGreaterThan(1);
});

test("a prompt outlives its worker, and a paused run goes on from its tick in a new one", async () => {
  const { run, workers, seen } = runOf("&&+.5.@");
  run.goTo(4);
  await seen();
  run.answer({ text: "20\n", ended: false });
  await seen();
  workers.crash();
  expect(run.failure.value).toEqual({ cause: "engine", reason: "a planted crash" });
  run.answer({ text: "22\n", ended: false });
  expect(await seen()).toMatchObject({ tick: 4, stdout: "42 " });
  expect(run.failure.value).toBeUndefined();
  workers.crash();
  run.continue();
  expect(await seen()).toMatchObject({ phase: "ended", stdout: "42 5 " });
});

test.each([
  ["an edit", ({ change }) => change({ source: "@" })],
  ["leaving the program", ({ run }) => run.close()],
])("a long run gives its worker's memory back at %s", async (_, drop) => {
  const long = runOf("→←");
  long.run.start();
  await long.until(({ shown }) => shown?.milliseconds > 100);
  drop(long);
  expect(long.workers.isAlive).toBe(false);
});

test("a run that the engine refuses pauses again after each edit, and a good edit clears the failure", async () => {
  const { run, change, seen } = runOf("1.@", { dialect: "none" });
  run.goTo(2);
  await seen();
  change({ source: "2.@" });
  expect([(await seen()).phase, run.failure.value.reason]).toEqual(["paused", expect.stringContaining("'none'")]);
  change({ dialect: "" });
  expect([(await seen()).stacks, run.failure.value]).toEqual([[""], undefined]);
});

test("a paused run whose worker was ended is replayed when more of it is wanted", async () => {
  const { run, workers, seen } = runOf("123@");
  run.goTo(3);
  await seen();
  workers.client.end();
  run.view.value = { ...VIEW, memory: { id: 0, from: 2, count: 1 } };
  expect((await seen()).tick).toBe(3);
  expect(run.inspection.value.memory.slots).toMatchObject([{ text: "1" }]);
});
