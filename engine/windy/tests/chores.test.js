import { expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const winds = engine.languages[0].opcodes.filter((opcode) => opcode.exits.length === 1);
const courses = winds.flatMap(({ glyphs, exits }) => [1, 2, 3].map((speed) => [glyphs[0], speed, exits[0]]));
const codeOf = (...args) =>
  engine
    .compose(...args)
    .cells.map((cell) => cell.glyph)
    .join("");

/** Runs a chore's code on a stack that holds 7, then `ending` from the cell where the IP should go on. */
function runChore(kind, value, [arrow, speed, heading], ending) {
  const { cells, next } = engine.compose(kind, value, { heading, speed });
  const placed = [...cells];
  const lay = (from, glyph, distance) =>
    placed.push({ x: from.x + heading.dx * distance, y: from.y + heading.dy * distance, glyph });
  for (const [index, glyph] of [...ending].entries()) lay(next, glyph, index * speed);
  let back = 0;
  for (let gust = speed; gust >= 1; gust--) {
    back -= gust;
    lay({ x: 0, y: 0 }, gust > 1 ? "≫" : arrow, back);
  }
  const entry = placed.at(-1);
  const left = Math.min(...placed.map(({ x }) => x)) - 2;
  const top = Math.min(...placed.map(({ y }) => y)) - 1;
  // The IP comes in along the top row and down, or down the left column and across: whichever is clear.
  const way =
    heading.dx === 0
      ? [
          [left + 1, top, "↓"],
          [left + 1, entry.y, "→"],
        ]
      : [[entry.x, top, "↓"]];
  const rows = [];
  for (const [x, y, glyph] of [[left, top, "7"], ...way, ...placed.map(({ x, y, glyph }) => [x, y, glyph])]) {
    rows[y - top] ??= [];
    rows[y - top][x - left] = glyph;
  }
  const source = Array.from(rows, (row = []) => Array.from(row, (glyph = " ") => glyph).join("")).join("\n");
  expect(engine.analyse(source).problems).toEqual([]);
  const { stdout, stderr, exit } = engine.run(source, { maxSteps: 1e6 });
  expect({ stderr, exit }).toEqual({ stderr: "", exit: 0 });
  return stdout;
}

test.each(courses)("heading %s at speed %i, the code does its chore and leaves the stack alone", (...course) => {
  for (const text of ["a", "Hello, wind!", '""say "hi"\n\t', "🌬️ e\u0301 ↓@#"]) {
    expect(runChore("text", text, course, "..@")).toBe(`${text}7 0 `);
  }
  expect(runChore("number", "-123456", course, "...@")).toBe("-123456 7 0 ");
});

test("a number of any size comes out right", () => {
  const values = [0n, 9n, 10n, 9999n, 10000n, 10n ** 400n + 1n];
  for (let bits = 4n; bits < 140n; bits += 2n) values.push(2n ** bits - 1n, -(2n ** bits), 3n ** bits);
  for (const value of values) expect(runChore("number", `${value}`, courses[0], "..@")).toBe(`${value} 7 `);
});

test("the code is short", () => {
  expect(codeOf("text", "hi\n")).toMatch(/^0..."ih"→:#,_\$$/);
  const lengths = { 7: 1, " +42 ": 3, 100: 5, 6561: 5, "-5": 3, 1000000: 11, 4294967296: 9 };
  for (const [value, length] of Object.entries(lengths))
    expect(codeOf("number", value).length).toBeLessThanOrEqual(length);
});

test.each([
  ["text", "", {}, /empty/],
  ["text", "a\0", {}, /U\+0000/],
  ["text", "a".repeat(20_001), {}, /too long/],
  ...["", " ", "-", "1.5", "1e3", "--1", "1 2"].map((value) => ["number", value, {}, /whole number in decimal/]),
  ["poem", "a", {}, /Windy has no chore 'poem'; it has text, number/],
  ["text", "a", { heading: { dx: 0, dy: 0 } }, /heading/],
  ["text", "a", { heading: { dx: 2, dy: 0 } }, /heading/],
  ["text", "a", { speed: 0 }, /speed/],
])("a bad request is refused (%#)", (kind, value, options, message) => {
  expect(() => engine.compose(kind, value, options)).toThrow(RangeError);
  expect(() => engine.compose(kind, value, options)).toThrow(message);
});
