import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { sizeOf } from "../src/program/size.ts";
import { fill, puzzleOf, puzzlePaths, readPuzzle } from "./puzzles.ts";

const engine = await load();
const files = puzzlePaths().map((path) => ({ path, ...readPuzzle(path) }));

const numbers = (input) => input.split(" ").map(Number);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const downFrom = (n) => Array.from({ length: n }, (_, i) => n - i);
const gcd = (a, b) => (b ? gcd(b, a % b) : a);
const hailstones = (n) => (n === 1 ? [1] : [n, ...hailstones(n % 2 ? 3 * n + 1 : n / 2)]);
const fibonacci = (count, a = 1n, b = 1n) => (count ? [a, ...fibonacci(count - 1, b, a + b)] : []);
const factors = (n, d = 2) => (n === 1 ? [] : n % d ? factors(n, d + 1) : [d, ...factors(n / d, d)]);

/** Each puzzle's answer, worked out from its statement and without Windy. A list is printed with spaces between. */
const ORACLES = {
  "warm-front": (input) => Math.floor((input * 9) / 5) + 32,
  "lift-off": (input) => downFrom(Number(input)),
  "rain-gauge": (input) => sum(numbers(input)),
  "chattering-teeth": (input) => input.replace(/./g, "$&$&"),
  "backing-wind": (input) => [...input].reverse().join(""),
  "digit-sum": (input) => sum([...input].map(Number)),
  hailstones: (input) => hailstones(Number(input)),
  "signal-lamp": (input) => Number(input).toString(2),
  "funnel-cloud": (input) => downFrom(Number(input)).reduce((text, n) => `${text}${"*".repeat(n)}\n`, ""),
  shorthand: (input) => input.replace(/(\d+) (.)/g, (_, count, letter) => letter.repeat(count)),
  "two-windmills": (input) => gcd(...numbers(input)),
  "record-high": (input) => Math.max(...numbers(input)),
  snowball: (input) => fibonacci(Number(input)),
  "first-sightings": (input) => [...new Set(input)].join(""),
  "prime-factors": (input) => factors(Number(input)),
  calculator(input) {
    const [a, , b] = numbers(input);
    return { "+": a + b, "-": a - b, "*": a * b, "/": Math.floor(a / b), "%": a % b }[input.split(" ")[1]];
  },
  crosswinds: (input) => [7, 5, 3, 1, 8, 6, 4, 2].map((place) => input[place - 1]).join(""),
  "twelve-stations": (input) => numbers(input).map((speed) => speed ** 2),
  "flight-plan"(row) {
    const [stack, printed] = [[], []];
    const pop = () => stack.pop() ?? 0;
    for (let x = 0, speed = 1; row[x] !== "@"; x += speed) {
      if (row[x] === "≫") speed++;
      else if (row[x] === ".") printed.push(pop());
      else stack.push(row[x] === "+" ? pop() + pop() : Number(row[x]));
    }
    return printed;
  },
  "wind-farm": (input) => sum(numbers(input).map((speed) => speed ** 3)),
};

const judge = (rows, cases, options) =>
  cases.map((each) => engine.judge(each, { source: rows.join("\n"), maxSteps: 100_000, ...options }));

const faultsOf = (rows, cases, options) =>
  judge(rows, cases, options).flatMap(({ faults }, i) => faults.map(({ message }) => `${cases[i].stdin}: ${message}`));

const ticksOf = (rows, cases) => sum(judge(rows, cases).map(({ ticks }) => ticks));

function scoresOf(rows, cases) {
  const { bytes, width, height } = sizeOf(rows.join("\n"));
  return { bytes, area: width * height, ticks: ticksOf(rows, cases) };
}

/** A program that prints the text, whatever its input. */
function printerOf(text) {
  const glyphs = engine.compose("text", text).cells.map(({ glyph }) => glyph);
  return [`${glyphs.join("")}@`];
}

const runsGlyph = (glyph) => (rows, cases) =>
  judge(rows, cases, { details: true }).some(({ cells }) =>
    cells.some((x, i) => i % 2 === 0 && [...(rows[cells[i + 1]] ?? "")][x] === glyph),
  );

const collides = (rows, cases) => judge(rows, cases, { details: true }).some(({ meetings }) => meetings.length > 0);

/** Whether a program uses each technique. The v0 dialect lacks only collisions and changes of speed. */
const USES = {
  split: runsGlyph("t"),
  collision: collides,
  gust: (rows, cases) => !collides(rows, cases) && faultsOf(rows, cases, { dialect: "v0" }).length > 0,
  "self-modification": runsGlyph("p"),
};

test("every puzzle has an id of its own, and an oracle", () => {
  expect(files.map(({ id }) => id)).toEqual(Object.keys(ORACLES));
});

test("every technique has a puzzle that needs it", () => {
  expect(new Set(files.flatMap(({ needs }) => needs?.technique ?? []))).toEqual(new Set(Object.keys(USES)));
});

describe.each(files)("$id", (file) => {
  const { path, id, par, cases, solutions, needs } = file;
  const puzzle = puzzleOf(file, engine);
  const all = [...cases, ...puzzle.generated];

  test("is a file of three or four trimmed cases", () => {
    expect(engine.readCases(readFileSync(path))).toMatchObject(cases.map((each) => ({ ...each, trimmed: true })));
    expect([3, 4]).toContain(cases.length);
  });

  test("expects what its oracle says", () => {
    const answers = all.map(({ stdin }) => [ORACLES[id](stdin)].flat().join(" ").trim());
    expect(all.map(({ expected_stdout }) => expected_stdout)).toEqual(answers);
  });

  test("is solved by each solution, quickly enough to be judged after every key", () => {
    for (const rows of solutions) {
      expect(faultsOf(rows, all)).toEqual([]);
      expect(ticksOf(rows, all)).toBeLessThan(250_000);
    }
  });

  test("has the best scores of its solutions as its pars", () => {
    const best = (score) => Math.min(...solutions.map((rows) => scoresOf(rows, cases)[score]));
    expect(par).toEqual({ bytes: best("bytes"), area: best("area"), ticks: best("ticks") });
  });

  test("is not solved by printing a shown answer, nor by choosing among them", () => {
    const printers = cases.map(({ expected_stdout }) => printerOf(expected_stdout));
    expect(printers.flatMap((rows, i) => faultsOf(rows, [cases[i]]))).toEqual([]);
    const unsolved = puzzle.generated.filter((each) => printers.every((rows) => faultsOf(rows, [each]).length > 0));
    expect(unsolved.length).toBeGreaterThanOrEqual(5);
  });

  if (needs)
    test(`has a par for ${needs.for} that is missed without ${needs.technique}`, () => {
      const uses = (rows) => USES[needs.technique](rows, cases);
      const meetsPar = (rows) => scoresOf(rows, cases)[needs.for] <= par[needs.for];
      expect(solutions.filter(meetsPar).every(uses)).toBe(true);
      expect(needs.without).not.toEqual([]);
      for (const rows of needs.without)
        expect([faultsOf(rows, all), uses(rows), meetsPar(rows)]).toEqual([[], false, false]);
    });
});

describe("generated cases", () => {
  const file = {
    ...files[0],
    input: { number: [1, 99] },
    edges: ["50"],
    solutions: [["&.@"]],
    cases: [{ stdin: "2" }],
  };
  const inputsOf = (changes) => puzzleOf({ ...file, ...changes }, engine).generated.map(({ stdin }) => stdin);

  test("start with the least input, the greatest and the edges, and are the same every time", () => {
    expect(inputsOf().slice(0, 3)).toEqual(["1", "99", "50"]);
    expect(inputsOf()).toEqual(inputsOf());
  });

  test("repeat neither each other nor a shown case", () => {
    const inputs = inputsOf({ input: { number: [1, 21] }, edges: [] }).map(Number);
    expect(inputs.sort((a, b) => b - a)).toEqual(downFrom(21).filter((n) => n !== 2));
  });

  test("follow their template", () => {
    const template = ["<", { repeat: [1, 3], of: [{ character: "a😀" }, { number: [-5, 7] }], between: ", " }];
    expect(fill(template, ([least]) => least)).toBe("<a-5");
    expect(fill(template, ([, most]) => most)).toBe("<😀7, 😀7, 😀7");
  });

  test("are refused, with the reason, if the inputs are too few or the solution fails", () => {
    expect(() => inputsOf({ input: { number: [1, 5] } })).toThrow("warm-front gives fewer than 20 inputs");
    expect(() => inputsOf({ solutions: [["≪"]] })).toThrow('warm-front ends with exit 134 on "1"');
  });
});

test("the page gets nothing of the solutions", () => {
  const keys = new Set(files.flatMap((file) => Object.keys(puzzleOf(file, engine))));
  expect([...keys]).toEqual(["id", "title", "language", "statement", "hint", "par", "cases", "generated"]);
});
