import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const cases = JSON.parse(readFileSync(new URL("fixtures/authoring-cases.json", import.meta.url), "utf8"));

const AREA = { x: 0, y: 0, width: 40, height: 20 };
const TWINS = "  #↙t↘\n  6   7\n ↘     ↙\n\n\n    *\n    .\n    @";
const WIERD = engine.languages.find(({ id }) => id === "wierd").example.source;
/** It squares a number for ever. */
const SQUARING = "9>:*v\n ^  <";
const MILL = "x = 1\n:again\nx = x * 2\nhalt = x > 4";

/** A session that has run to its end, to a read that it cannot answer, or for `ticks`. */
function ran(source, options = {}, ticks = 100_000) {
  const session = engine.open(source, { seed: 1, ...options });
  onTestFinished(() => session.close());
  session.seek(ticks).finish();
  return session;
}

const ranCase = (name) => {
  const { source, stdin, seed } = cases.programs[name];
  return ran(source, { stdin, seed });
};
const at = (x, y) => ({ x: `${x}`, y: `${y}` });
const detailsAt = (session, x, y) => session.visits({ x, y }, { details: true }).visits;

/** Follows a value from a tick, and gives the outcome with the tick that it arrives at. */
function follow(session, tick, pointer, slot, options) {
  session.seek(tick).finish();
  return { ...session.seekMaker(pointer, slot, options).finish(), tick: session.tick };
}

describe("the authoring cases", () => {
  test.each(cases.visits)("visits of $program to ($x, $y)", ({ program, x, y, total, first }) => {
    expect(ranCase(program).visits({ x, y }, { count: first.length })).toEqual({ total, visits: first });
  });

  test.each(cases.makers)("maker in $program at tick $tick, slot $slot", ({ program, tick, pointer, slot, made }) => {
    expect(follow(ranCase(program), tick, pointer, slot)).toMatchObject({ reason: "found", tick: made });
  });
});

describe("visits", () => {
  test("reach the frontier from any present, and do not move it", () => {
    const session = ran("5>:.1-:v\n ^     _@");
    session.seek(3).finish();
    const { total, visits } = session.visits({ x: 3, y: 0 }, { from: 3, count: 1 });
    expect([total, visits, session.tick]).toEqual([5, [{ tick: 45, pointer: 0, before: ["2", "2"], after: ["2"] }], 3]);
  });

  test("show the stack as the instruction left it, before a collision joins it to another", () => {
    expect(detailsAt(ran(TWINS), 3, 4)).toMatchObject([{ name: "IP 1", after: ["6"], leaves: { dx: 1, dy: 1 } }]);
    expect(detailsAt(ran(TWINS), 4, 5)).toMatchObject([{ name: "IP 0", before: ["6", "7"], after: ["42"] }]);
  });

  test("show eight values of a deep stack, and a halt leaves in no direction", () => {
    const [halt] = detailsAt(ran("0123456789@"), 10, 0);
    expect(halt).toMatchObject({ after: [..."98765432"], depthBefore: 10, depthAfter: 10, hasRun: true });
    expect(halt).not.toHaveProperty("leaves");
  });

  test("count pops from an empty stack, but not in a string", () => {
    const session = ran('1p"+"@');
    expect([1, 3].map((x) => detailsAt(session, x, 0)[0].emptyPops)).toEqual([2, 0]);
  });

  test("abbreviate a huge value only with details", () => {
    const session = ran(SQUARING, {}, 80);
    const [whole, short] = [false, true].map((details) => session.visits({ x: 3, y: 0 }, { from: 7, details }).visits);
    expect(whole[0].after).toEqual([`${9n ** 256n}`]);
    expect(short[0].after[0]).toMatch(/…\d+ \(245 digits\)$/);
  });

  test("include a pointer that waits at the frontier only with details", () => {
    const session = ran("7&.@");
    expect(session.visits({ x: 1, y: 0 })).toEqual({ total: 0, visits: [] });
    expect(detailsAt(session, 1, 0)).toMatchObject([{ tick: 1, before: ["7"], hasRun: false }]);
  });

  test("stop where the work runs out, which huge values bring sooner", () => {
    const cell = { x: 1, y: 0 };
    expect(ran("9>1+v\n ^  <", {}, 160).visits(cell, { work: 100, count: 0 })).toEqual({
      total: 13,
      visits: [],
      until: 100,
    });
    expect(ran("9>1+v\n ^  <", {}, 160).visits(cell, { work: 160, count: 0 })).toEqual({ total: 20, visits: [] });
    expect(ran(SQUARING, {}, 160).visits(cell, { work: 10_000, count: 0 }).until).toBeLessThan(140);
  });

  test("show Wierd's stack, Wildfire's tape and Windmill's variables", () => {
    expect(detailsAt(ran(WIERD, { language: "wierd" }), 1, 1)).toMatchObject([{ tick: 0, name: "Thread 1" }]);
    expect(detailsAt(ran("@T}TTP", { language: "wildfire" }), 5, 1)).toMatchObject([
      { tick: 4, before: ["1", "1"], after: ["1", "2"], names: { after: ["0", "1"] }, leaves: { dx: 1, dy: 0 } },
    ]);
    const lines = detailsAt(ran(MILL, { language: "windmill" }), 99, 3);
    expect(lines.map(({ before, after }) => `${before[2]} ${after[2]}`)).toEqual(["1 2", "2 4", "4 8"]);
    expect(lines[0].names.before).toEqual(["io", "halt", "x"]);
  });

  test("are none in a program that was refused, and a bad argument is named", () => {
    const session = ran("x = (", { language: "windmill" });
    expect(session.visits({ x: 1, y: 1 }, { details: true })).toEqual({ total: 0, visits: [] });
    expect(() => session.visits({ x: 1, y: 1 }, { work: -1 })).toThrow(/^work must be/);
    expect(() => session.seekMaker(0, 0.5)).toThrow(/^slot must be/);
  });
});

describe("seekMaker", () => {
  test("says what was made, and gives operands that can be followed in turn", () => {
    const session = ran(TWINS);
    const { message, event, operands } = follow(session, 10, 0, 0);
    expect([message, event.at]).toEqual(["IP 0 made 42 '*' at (4, 5), from 7 and 6.", at(4, 5)]);
    expect(operands).toEqual({
      tick: 9,
      pointer: 0,
      values: [
        { slot: 1, text: "7" },
        { slot: 0, text: "6" },
      ],
    });
    expect(follow(session, 9, 0, 0).message).toBe("IP 1 made 6 at (2, 1).");
  });

  test("leads on from a printed byte and from a written cell", () => {
    const session = ran("34+:.09p@");
    expect(
      session
        .seekWriter({ x: 0, y: 9 })
        .finish()
        .operands.values.map(({ text }) => text),
    ).toEqual([..."709"]);
    expect(session.seekPrinter(0).finish().operands).toEqual({ tick: 4, pointer: 0, values: [{ slot: 0, text: "7" }] });
  });

  test.each([
    ["1\\@", 2, "IP 0 popped 0 from an empty stack at (1, 0)."],
    ["09p09g@", 3, "IP 0 popped 0 from an empty stack at (2, 0)."],
    ["5-@", 2, "IP 0 made -5 at (1, 0), from an empty stack's 0 and 5."],
    ["00g@", 3, "IP 0 made 48 '0' at (2, 0), by getting the cell (0, 0), which nothing had written."],
  ])("explains the top value of %s", (source, tick, message) => {
    expect(follow(ran(source), source.length - 1, 0, 0)).toMatchObject({ tick, message });
  });

  test("stays where it is, and says why, if there is nothing to follow", () => {
    const session = ran("12@");
    expect(follow(session, 2, 0, 2)).toMatchObject({ reason: "not-found", tick: 2 });
    expect(follow(session, 2, 5, 0)).toMatchObject({ reason: "not-found", message: "IP 5 is not alive at this tick." });
    expect(follow(ran("7&"), 1, 0, 0, { after: true })).toMatchObject({ reason: "not-found", tick: 1 });
    expect(follow(ran(MILL, { language: "windmill" }), 1, 0, 0).message).toMatch(/not followed/);
    expect(engine.languages.filter((one) => one.followsValues).map(({ id }) => id)).toEqual(["windy", "wierd"]);
  });

  test("follows the stack as it is shown in a tick that waits for input", () => {
    // IP 0 has swapped by the time that IP 1 reads.
    const session = ran("12#vt \\@\n   &");
    expect(session.describe().pointers[0].memory.slots[0].text).toBe("1");
    expect(session.seekMaker(0, 0).finish().message).toBe("IP 0 made 1 at (0, 0).");
  });

  test.each([
    ["under a busy stack", "7 1>1+v\n   ^  <", 1_000_001],
    // The windows grow long over the idle ticks, and then overflow their log.
    ["under a busy stack and then an idle one", '7"dd"*9*>1-:v\n        ^   _$>v\n              ^<', 2_500_000],
    ["in a cell", '709p"d"::**>1-:v\n           ^   _$09g>v\n                    ^<', 10_000_100],
    ["passed round through a cell", "7>09p09gv\n ^      <", 1_000_001],
  ])("finds a value that has been %s for a million ticks, in slices", (_, source, ticks) => {
    const session = ran(source, {}, ticks);
    session.seekMaker(0, session.memory(0).size - 1);
    expect(session.work(0).reason).toBe("working");
    expect([session.finish().reason, session.tick]).toEqual(["found", 1]);
  });
});

describe("trace", () => {
  const missesOf = (source, options) => ran(source, options, 60).trace(AREA).misses;

  test("lists a cell's first four arrivals, with its total", () => {
    const { arrivals, until } = ran(">v\n^<", {}, 22).trace({ x: 1, y: 0, width: 1, height: 1 });
    expect([until, ...arrivals]).toEqual([22, ...[1, 5, 9, 13].flatMap((tick) => [0, 0, 0, tick, 6])]);
  });

  test("counts work in turns, so that two pointers use it up sooner", () => {
    expect(ran(TWINS).trace(AREA, { work: 8 }).until).toBe(6);
  });

  test("marks a collision, which is no miss", () => {
    expect(ran(TWINS).trace(AREA)).toMatchObject({
      collisions: [{ ...at(4, 5), tick: 9, pointers: [0, 1] }],
      misses: [],
    });
  });

  test("says by how much two pointers miss, where they can collide", () => {
    const late = "#vt   v\n\n >\n";
    const [first, second] = [
      { pointer: 0, name: "IP 0", tick: 7 },
      { pointer: 1, name: "IP 1", tick: 9 },
    ];
    expect(missesOf(late)).toEqual([{ ...at(6, 2), kind: "pass", by: 2, first, second }]);
    expect(missesOf(late, { dialect: "v0" })).toEqual([]);
  });

  test("gives one miss for a pointer that follows another, and none for a child on its parent's path", () => {
    expect(missesOf("#vt   v\n\n >    >")).toMatchObject([{ ...at(6, 2), by: 2 }]);
    expect(missesOf("     t")).toEqual([]);
  });

  test("gives one miss for two pointers that pass through each other", () => {
    expect(missesOf("#vt      v\n >#      <")).toMatchObject([{ kind: "swap", by: 1, ...at(9, 1), with: at(8, 1) }]);
  });

  test("gives no miss for a pointer that had halted before the other was born", () => {
    expect(missesOf("#vt    #vt@\n >@     \n  ^     <")).toEqual([]);
  });

  test("marks the first pop from an empty stack at each cell", () => {
    expect(ran(">$v\n^ <", {}, 30).trace(AREA).emptyPops).toEqual([{ ...at(1, 0), tick: 1, pointer: 0 }]);
  });

  test("lists variables in reading order, wherever they are, and `values` reads them", () => {
    const session = ran('159p201-9p359p43"d"p@');
    const { variables, variableCount } = session.trace(AREA);
    expect([variables, variableCount]).toEqual([[at(-1, 9), at(5, 9), at(3, 100)], 3]);
    expect(session.values(variables)).toEqual(["2", "3", "4"]);
    const many = ran(">1+::9pv\n^      <", {}, 1600).trace(AREA);
    expect([many.variables.length, many.variables.at(-1), many.variableCount]).toEqual([64, at(64, 9), 100]);
  });

  test("counts a line as one cell, and a plant as no variable", () => {
    const { arrivals } = ran(MILL, { language: "windmill" }).trace({ x: 1, y: 3, width: 9, height: 1 });
    expect([...arrivals.subarray(0, 5)]).toEqual([0, 0, 0, 1, 3]);
    expect(ran("@TP", { language: "wildfire" }).trace(AREA).variableCount).toBe(0);
  });
});

describe("timetable", () => {
  test("gives each pointer's turn in each tick, up to the frontier", () => {
    const { pointers, morePointers, rows } = ran(TWINS).timetable({ from: 5, count: 100 });
    expect([pointers.map(({ name }) => name), morePointers]).toEqual([["IP 0", "IP 1"], 0]);
    expect(rows.map(({ tick }) => tick)).toEqual([5, 6, 7, 8, 9, 10, 11]);
    expect(rows[0].turns.map(({ glyph }) => glyph)).toEqual(["7", "6"]);
    expect(rows[4].turns).toEqual([{ pointer: 0, at: at(4, 5), glyph: "*", top: ["6", "7"] }]);
    expect(ran(TWINS).timetable({ from: 12 }).rows).toEqual([]);
  });

  test("shows sixteen of a crowd, and counts the rest", () => {
    const session = ran(">ttt<", { dialect: "v0" }, 12);
    const { pointers, morePointers, rows } = session.timetable({ from: 11, count: 1 });
    session.seek(11).finish();
    expect([pointers.length, rows[0].turns.length, morePointers]).toEqual([
      16,
      16,
      session.describe().pointerCount - 16,
    ]);
  });
});
