import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const { programs } = JSON.parse(readFileSync(new URL("fixtures/authoring-cases.json", import.meta.url), "utf8"));

const NOTHING = {
  max_alive_ips: 1,
  spawned_ips: 0,
  grid_writes: 0,
  branch_count: 0,
  hard_opcode_bitmap: 0,
  visited_cells: 0,
};

function open(source, options) {
  const session = engine.open(source, options);
  onTestFinished(() => session.close());
  return session;
}

function metricsAt(session, tick) {
  session.seek(tick).finish();
  return session.metrics();
}

test.each(Object.entries(programs))("%s has the reference's metrics", (_name, { source, stdin, seed, metrics }) => {
  expect(metricsAt(open(source, { stdin, seed }), Infinity)).toEqual(metrics);
});

test("metrics are those of the present tick, after going back too, and leave it where it is", () => {
  const { source, metrics } = programs["windy/countdown"];
  const session = open(source);
  const forwards = [session.metrics()];
  while (!session.ending) forwards.push(metricsAt(session, session.tick + 1));
  expect([forwards[0], forwards.at(-1)]).toEqual([NOTHING, metrics]);
  for (let tick = forwards.length - 1; tick >= 0; tick--) {
    expect(metricsAt(session, tick)).toEqual(forwards[tick]);
    expect(session.tick).toBe(tick);
  }
});

test.each([
  ["a glyph in a string is only text", '"tp_#"@', 9, { hard_opcode_bitmap: 512, visited_cells: 7 }],
  ["a cell that is flown over is not visited", "≫t1p≪@", 9, { hard_opcode_bitmap: 96, visited_cells: 4 }],
  [
    "a cell counts as what it holds when it runs",
    '"g"60p1@',
    9,
    { grid_writes: 1, hard_opcode_bitmap: 518, visited_cells: 8 },
  ],
  [
    "an IP is alive from the tick of its split",
    "t",
    1,
    { max_alive_ips: 2, spawned_ips: 1, hard_opcode_bitmap: 1, visited_cells: 1 },
  ],
])("%s", (_rule, source, tick, counts) => {
  expect(metricsAt(open(source), tick)).toEqual({ ...NOTHING, ...counts });
});

test("v0 has no speed to count", () => {
  expect(metricsAt(open("≫≪@", { dialect: "v0" }), 9)).toEqual({ ...NOTHING, visited_cells: 3 });
});

test("a tick that waits for input is not counted yet", () => {
  // In tick 4 the older IP splits, and then the younger one reads.
  const session = open("#vt t@\n ?\n @");
  expect(metricsAt(session, 9).spawned_ips).toBe(1);
  session.feed("x");
  expect(metricsAt(session, 4).spawned_ips).toBe(2);
});

test("the cells that a drifting IP visits are kept within the memory limit", () => {
  const session = open("1", { maxMemory: 2 ** 16 });
  expect(() => metricsAt(session, 1e6)).toThrow("counting the metrics takes more than the memory limit");
  expect(metricsAt(session, 100).visited_cells).toBe(100);
});

test("a language without metrics says so", () => {
  const others = engine.languages.filter(({ hasMetrics }) => !hasMetrics);
  expect(others.map(({ id }) => id)).toEqual(["wierd", "wildfire", "windmill"]);
  for (const { id, name, example } of others) {
    expect(() => open(example.source, { language: id }).metrics()).toThrow(new RangeError(`${name} has no metrics`));
  }
});
