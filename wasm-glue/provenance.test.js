// `visits` and `seekMaker` against models that work the other way round: they run forwards, and label each value with
// the tick that made it.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const TICKS = 200;
const WINDS = {
  "→": [1, 0],
  "↘": [1, 1],
  "↓": [0, 1],
  "↙": [-1, 1],
  "←": [-1, 0],
  "↖": [-1, -1],
  "↑": [0, -1],
  "↗": [1, -1],
};
const topOf = (stack) => stack.slice(-8).reverse();

/** Runs one cell of Windy. A value is `{ value, made }`, and a cell of the source has no `made`. */
function runCell(ip, grid, made, born) {
  const pop = () => ip.stack.pop() ?? { value: 0n, made };
  const push = (value) => ip.stack.push({ value: BigInt(value), made });
  const cellAt = (key) => grid.get(key) ?? { value: 32n };
  const popKey = () => [pop().value, pop().value].reverse().join();
  const { value: code } = cellAt(`${ip.x},${ip.y}`);
  const glyph = code >= 0n && code < 0x10000n ? String.fromCharCode(Number(code)) : " ";
  const move = (one, cells) => Object.assign(one, { x: one.x + one.wind[0] * cells, y: one.y + one.wind[1] * cells });
  const actions = {
    "+": () => push(pop().value + pop().value),
    "-": () => push(-pop().value + pop().value),
    "!": () => push(pop().value === 0n),
    ":": () => ip.stack.push(...Array(2).fill(pop())),
    "\\": () => ip.stack.push(pop(), pop()),
    $: pop,
    ".": pop,
    _: () => Object.assign(ip, { wind: WINDS[pop().value === 0n ? "→" : "←"] }),
    "#": () => move(ip, 1),
    "≫": () => ip.speed++,
    "@": () => Object.assign(ip, { halted: true }),
    t: () => born.push(move({ ...ip, wind: ip.wind.map((d) => -d), stack: [] }, 1)),
    p: () => grid.set(popKey(), pop()),
    g: () => ip.stack.push({ made, ...cellAt(popKey()) }),
  };
  if (glyph === '"') ip.quoting = !ip.quoting;
  else if (ip.quoting) push(code);
  else if (glyph in WINDS) ip.wind = WINDS[glyph];
  else if (/\d/.test(glyph)) push(glyph);
  else if (glyph in actions) actions[glyph]();
  // A `p` can write an opcode that the model lacks.
  else fc.pre(!/[<>^v~≪|*/%`,&?]/.test(glyph));
  move(ip, ip.speed);
}

function collide(ips) {
  const groups = new Map();
  for (const ip of ips) groups.set(`${ip.x},${ip.y}`, [...(groups.get(`${ip.x},${ip.y}`) ?? []), ip]);
  return [...groups.values()].flatMap((group) => {
    if (group.length === 1) return group;
    const wind = [0, 1].map((axis) => Math.sign(group.reduce((sum, ip) => sum + ip.wind[axis], 0)));
    const speed = Math.max(...group.map((ip) => ip.speed));
    const merged = { ...group[0], wind, speed, quoting: false, stack: group.flatMap((ip) => ip.stack) };
    return wind.some(Boolean) ? [merged] : [];
  });
}

/** Every turn of a Windy program, with its stack before and after. */
function turnsOfWindy(rows) {
  const cells = rows.flatMap((row, y) =>
    [...row].map((glyph, x) => [`${x},${y}`, { value: BigInt(glyph.codePointAt(0)) }]),
  );
  const grid = new Map(cells);
  const turns = [];
  let ips = [{ id: 0, x: 0, y: 0, wind: WINDS["→"], speed: 1, stack: [] }];
  for (let tick = 0, lastId = 0; tick < TICKS; tick++) {
    const born = [];
    for (const ip of ips) {
      const turn = { tick, pointer: ip.id, x: ip.x, y: ip.y, before: [...ip.stack] };
      runCell(ip, grid, tick + 1, born);
      turns.push({ ...turn, after: [...ip.stack] });
    }
    for (const child of born) child.id = ++lastId;
    ips = collide([...ips, ...born].filter((ip) => !ip.halted));
  }
  return turns;
}

/** Every turn of a Wierd program. The engine says which bend comes next and what the values are, but not their makers. */
function turnsOfWierd(session) {
  const stacks = new Map([[1, []]]);
  const written = new Map();
  const turns = [];
  for (let tick = 0; tick < TICKS && !session.ending; tick++) {
    const { pointers, pointerCount } = session.describe({ count: TICKS, slots: 0 });
    const { id, at, facts } = pointers.find((thread) => pointerCount === 1 || thread.facts.includes("due"));
    const stack = stacks.get(id);
    const before = [...stack];
    const bend = facts.at(-1).replace(/^next: (.*, )?| \(bounces\)/g, "");
    const takes = { subtract: 2, if: 1, get: 3, put: 4, print: 2, read: 1 }[bend] ?? 0;
    const [, upper, lower, stored] = stack.splice(stack.length - takes).reverse();
    const cell = `${lower?.value},${upper?.value}`;
    session.seek(tick + 1).finish();
    if (bend === "put") written.set(cell, stored.made);
    const isCarried = bend === "get" && written.has(cell);
    if (bend === "fork") stacks.set(stacks.size + 1, [...stack]);
    if (["push 1", "subtract", "get", "read"].includes(bend)) {
      stack.push({ value: session.memory(id).slots[0].text, made: isCarried ? written.get(cell) : tick + 1 });
    }
    turns.push({ tick, pointer: id, ...at, before, after: [...stack], bend: isCarried ? "get what was put" : bend });
  }
  return turns;
}

/** Checks the visits to the cells of some turns, and the makers of their values. Gives how many were made earlier. */
function checkTurns(session, turns, picks) {
  let followed = 0;
  for (const pick of turns.length > 0 ? picks : []) {
    const { tick, pointer, x, y, ...stacks } = turns[pick % turns.length];
    const spell = (stack) => topOf(stack).map(({ value }) => `${value}`);
    const visits = turns
      .filter((turn) => turn.x === x && turn.y === y)
      .map((turn) => ({
        tick: turn.tick,
        pointer: turn.pointer,
        before: spell(turn.before),
        after: spell(turn.after),
      }));
    expect(session.visits({ x, y }, { count: Infinity })).toEqual({ total: visits.length, visits });
    for (const side of ["before", "after"]) {
      const values = stacks[side].toReversed();
      for (const slot of new Set([0, 1, pick % (values.length + 1)])) {
        session.seek(tick).finish();
        const { reason } = session.seekMaker(pointer, slot, { after: side === "after" }).finish();
        const made = values[slot]?.made;
        expect([reason, session.tick]).toEqual(made ? ["found", made] : ["not-found", tick]);
        if (made < tick) followed++;
      }
    }
  }
  return followed;
}

const picks = fc.array(fc.noBias(fc.nat()), { minLength: 6, maxLength: 6 });

test("random Windy programs agree with the model", () => {
  const pieces = [...'→↘↓↙←↖↑↗→↓←↑0123789+-!::\\\\$._#t#t"≫@pg', "09p", "09g", "09p", "09g", "21p", "21g"];
  const row = fc.array(fc.noBias(fc.constantFrom(...pieces)), { minLength: 9, maxLength: 9 });
  // Arrows round the edge keep most pointers inside.
  const program = fc
    .array(row, { minLength: 4, maxLength: 4 })
    .map((rows) => [`↘${"↓".repeat(10)}`, ...rows.map((one) => `→${one.join("").slice(0, 9)}←`), "↑".repeat(11)]);
  let followed = 0;
  fc.assert(
    fc.property(program, picks, (rows, chosen) => {
      const turns = turnsOfWindy(rows);
      const session = engine.open(rows.join("\n"), { stdin: "" });
      session.seek(TICKS).finish();
      followed += checkTurns(session, turns, chosen);
      session.close();
    }),
    { seed: 14, numRuns: 200 },
  );
  expect(followed).toBeGreaterThan(1000);
});

test("Wierd's conformance programs and random wires agree with the model", () => {
  const { cases } = JSON.parse(readFileSync(new URL("../conformance/wierd.json", import.meta.url), "utf8"));
  const row = fc.string({ unit: fc.noBias(fc.constantFrom("*", " ")), minLength: 12, maxLength: 12 });
  const wire = fc.record({
    source: fc.array(row, { minLength: 12, maxLength: 12 }).map((rows) => `*${rows.join("\n")}`),
    dialect: fc.constantFrom("jnc", "mvh", "spec"),
  });
  const bends = new Set();
  const spread = Array.from({ length: 12 }, (_, index) => 7 + index * 17);
  fc.assert(
    fc.property(wire, picks, ({ source, dialect }, chosen) => {
      const session = engine.open(source, { language: "wierd", dialect, stdin: "ab", seed: 1 });
      const turns = turnsOfWierd(session);
      const gets = turns.filter(({ bend }) => bend.startsWith("get")).map(({ tick }) => tick);
      checkTurns(session, turns, [...chosen, ...gets]);
      for (const { bend } of turns) bends.add(bend);
      session.close();
    }),
    { seed: 14, numRuns: 200, examples: cases.filter(({ source }) => source).map((one) => [one, spread]) },
  );
  expect([...bends]).toEqual(expect.arrayContaining(["get", "get what was put", "fork", "read", "subtract"]));
});
