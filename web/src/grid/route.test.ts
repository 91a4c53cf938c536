import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { traceRoute } from "./route.js";
import { shapeOf } from "./shapes.js";

const engine = await load();
const [windy] = engine.languages;
const THEME = { route: "band", chevron: "chevron", surface: "gap" };

function traced(source: string, area = { x: 0, y: 0, width: 20, height: 20 }) {
  const lines = source.split("\n");
  const text = { language: windy, height: lines.length, line: (y) => lines[y], analysis: engine.analyse(source) };
  const drawn = { band: [], chevron: [], gap: [] };
  traceRoute(text, area, THEME, true, (colour, width, points) => drawn[colour].push({ width, points }));
  return drawn;
}

/** Each chevron's cell, and the way in which its tip points. */
const chevrons = (source: string, area?) =>
  traced(source, area).chevron.map(({ points: [a, tip, b] }) => {
    const sign = (length: number) => Math.sign(Math.round(length * 100)) + 0;
    const way = [sign(tip.x - (a.x + b.x) / 2), sign(tip.y - (a.y + b.y) / 2)];
    return `${Math.round(tip.x) + 0},${Math.round(tip.y) + 0} ${way}`;
  });

function crossings(source: string) {
  const points = traced(source).gap.flatMap((line) => line.points);
  const mean = (axis: string) => Math.round((points.reduce((sum, at) => sum + at[axis], 0) / points.length) * 10) / 10;
  return points.length === 0 ? undefined : [mean("x"), mean("y")];
}

test.each([
  ["point along blank cells", "1 ↘\n\n    @", ["1,0 1,0", "3,1 1,1"]],
  ["point both ways where the route does", "→ ←", ["1,0 -1,0", "1,0 1,0"]],
  ["skip a blank in a string", '"a b"@', []],
  ["skip blanks that are flown over", "≫   @", ["2,0 1,0"]],
])("chevrons %s", (_, source, expected) => {
  expect(chevrons(source)).toEqual(expected);
});

test("only the cells of the area get chevrons, however long the route", () => {
  const area = { x: 500, y: 0, width: 2, height: 1 };
  expect(chevrons(`${" ".repeat(9000)}@`, area)).toEqual(["500,0 1,0", "501,0 1,0"]);
});

test.each([
  ["a crossing has gaps", "↓ @\n→   ↓\n  ↑ ←", [2, 1]],
  ["so has one on an instruction", "↓ @\n→ 1 ↓\n  ↑ ←", [2, 1]],
  ["and one between cells", "↘@\n↗←", [0.5, 0.5]],
  ["a junction has none", "→ → ↓\n  ↑ ←", undefined],
])("%s", (_, source, at) => {
  expect(crossings(source)).toEqual(at);
});

test("at speed, the cells landed on are wider than the band, and those flown over are narrower", () => {
  const [{ width: band }] = traced("1@").band;
  const lines = traced("≫.1.@").band;
  const discs = lines.filter(({ width }) => width > band).map(({ points }) => points[0].x);
  expect(discs).toEqual([0, 2, 4]);
  expect(lines.find(({ points }) => points[1].x - points[0].x === 4).width).toBeLessThan(band);
});

test("arrows and punctuation are drawn as lines, but text is left to the font", () => {
  const isDrawn = (glyph: string, tone: string) => Boolean(shapeOf(windy, glyph, tone, { x: 0, y: 0 }));
  expect([..."→↙v_|.,1@"].filter((glyph) => isDrawn(glyph, "w")).join("")).toBe("→↙v_|.,");
  expect([..."v_|.,"].filter((glyph) => isDrawn(glyph, "s"))).toEqual([]);
  expect(isDrawn("v", "c")).toBe(false);
});
