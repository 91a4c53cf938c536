import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { Camera } from "./camera.js";
import { glyphRowKeys } from "./program.js";
import { routeRowKeys } from "./route.js";
import { changedRows } from "./row-cache.js";
import { Spacing } from "./spacing.js";

const engine = await load();

function repainted(keysOf, ...sources: string[]) {
  const [before, after] = sources.map((source) => {
    const lines = source.split("\n");
    const line = (y: number) => lines[y];
    const picture = { height: lines.length, line, analysedLine: line, analysis: engine.analyse(source) };
    return keysOf({ top: 0, rows: 60 }, picture, new Spacing());
  });
  return changedRows(before, after);
}

const snake = Array.from({ length: 50 }, (_, y) => (y % 2 ? "↓1$1$←" : "→1$1$↓"));
const withRow = (y: number, row: string) => snake.with(y, row).join("\n");

test("a new digit repaints the glyphs of its row, and none of the route", () => {
  const edit = [snake.join("\n"), withRow(20, "→7$1$↓")];
  expect(repainted(glyphRowKeys, ...edit)).toEqual([{ top: 20, rows: 1 }]);
  expect(repainted(routeRowKeys, ...edit)).toEqual([]);
});

test("an edit that cuts the route repaints every row that it no longer reaches", () => {
  const edit = [withRow(49, "@1$1$←"), withRow(20, "→@$1$↓")];
  for (const keysOf of [glyphRowKeys, routeRowKeys])
    expect(repainted(keysOf, ...edit)).toEqual([{ top: 20, rows: 30 }]);
});

const cameraOf = (more) =>
  Object.assign(new Camera(), { width: 340, height: 220, covered: { width: 120, height: 48 }, ...more });

test("a fitted program is in view, and not under the buttons", () => {
  const side = fc.integer({ min: 1, max: 80 });
  const law = fc.property(side, side, (columns, rows) => {
    const camera = cameraOf({});
    camera.fit(columns, rows);
    const { cell } = camera;
    const [right, bottom] = [columns * cell, rows * cell];
    return cell >= 2 && right <= 340 && bottom <= 220 && (right <= 340 - 120 || bottom <= 220 - 48);
  });
  fc.assert(law, { seed: 20261225 });
});

test.each([
  [19, 40, 11],
  [10, 40, 16],
  [90, 12, 14],
  [90, 90, 16],
])("%i by %i cells open at %i px, which is readable, and clear of the buttons if it can be", (columns, rows, cell) => {
  const camera = cameraOf({});
  camera.fitReadably(columns, rows);
  expect(camera.cell).toBe(cell);
});

test("the cursor is scrolled out from under the buttons", () => {
  const camera = cameraOf({ cell: 20 });
  camera.reveal(14, 9);
  expect((camera.y.distanceTo(9) + 1) * 20).toBeCloseTo(220 - 48);
});

test("zoomed far out, a cursor that walks off the view seldom scrolls it", () => {
  const camera = cameraOf({ cell: 2 });
  const views = new Set<bigint>();
  for (let x = 0; x < 400; x++) {
    camera.reveal(x, 0);
    views.add(camera.x.first);
  }
  expect(views.size).toBeLessThan(10);
});
