// How long an edit along the route takes on a program of 100×100 cells, in the library under Node.
import { stop } from "../../scripts/lib/shell.js";
import { library } from "../../scripts/lib/targets.js";
import { figure, printTable } from "../lib/table.js";

const SIDE = 100;

/** @param {(y: number) => string} rowAt */
const program = (rowAt) => Array.from({ length: SIDE }, (_, y) => rowAt(y)).join("\n");

/** Every cell is on the route, which goes to and fro down the rows. */
const FULL = program((y) =>
  y % 2 === 0 ? `>${"1+".repeat(SIDE / 2 - 1)}v` : `${y === SIDE - 1 ? "@" : "v"}${"+2".repeat(SIDE / 2 - 1)}<`,
);
/** A field of scattered glyphs, with an open first and last row. */
const FIELD = program((y) =>
  Array.from({ length: SIDE }, (_, x) => (y % (SIDE - 1) > 0 && (x * x + 7 * y * y + x * y) % 11 < 2 ? "@" : " ")).join(
    "",
  ),
);
/** The same, with a closed room in the middle, which a search can only rule out by trying everywhere else. */
const WALLED = FIELD.split("\n")
  .map((row, y) =>
    Math.abs(y - 50) > 3 ? row : row.slice(0, 47) + (Math.abs(y - 50) === 3 ? "@@@@@@@" : "@     @") + row.slice(54),
  )
  .join("\n");

/** @param {number} x @param {number} y */
const east = (x, y) => ({ x, y, dx: 1, dy: 0 });

/** @type {[name: string, source: string, edit: import("windrose-lang").Edit, isPossible: boolean][]} */
const EDITS = [
  ["insert a glyph", FULL, { kind: "insert", after: east(50, 50), text: "1" }, true],
  ["insert a word", FULL, { kind: "insert", after: east(50, 50), text: '"dniw",,,,' }, true],
  ["remove", FULL, { kind: "remove", at: east(50, 50) }, true],
  ["column", FULL, { kind: "column", at: 50, count: 3 }, true],
  ["row", FULL, { kind: "row", at: 50, count: 3 }, true],
  ["move", FULL, { kind: "move", area: { x: 0, y: 50, width: SIDE, height: 50 }, dx: 5, dy: 4 }, true],
  ["connect", FIELD, { kind: "connect", from: east(0, 0), to: east(SIDE - 1, SIDE - 1) }, true],
  [
    "connect in 300 ticks",
    FIELD,
    { kind: "connect", from: east(0, 0), to: east(SIDE - 1, SIDE - 1), ticks: 300 },
    true,
  ],
  ["hopeless connect", WALLED, { kind: "connect", from: east(0, 0), to: east(50, 50) }, false],
  ["hopeless timed connect", WALLED, { kind: "connect", from: east(0, 0), to: east(50, 50), ticks: 300 }, false],
  ["hopeless insert", `&&g${FULL.slice(3)}`, { kind: "insert", after: east(50, 50), text: "1" }, false],
];

/** @param {import("../run.js").Options} options */
export async function run({ rounds, wants }) {
  await library();
  /** @type {typeof import("windrose-lang")} */
  const { load } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);
  const engine = await load();
  /** The least CPU time of a call, in milliseconds. @param {() => void} call */
  const timeOf = (call) =>
    Math.min(
      ...Array.from({ length: rounds }, () => {
        const before = process.cpuUsage();
        call();
        const { user, system } = process.cpuUsage(before);
        return (user + system) / 1000;
      }),
    );
  const rows = EDITS.filter(([name]) => wants(name)).map(([name, source, edit, isPossible]) => {
    const milliseconds = timeOf(() => {
      try {
        engine.reroute(source, edit);
      } catch (error) {
        if (isPossible || !(error instanceof RangeError)) throw error;
        return;
      }
      if (!isPossible) stop(`${name}: it was done.`);
    });
    return [name, figure(milliseconds)];
  });
  printTable(`Edits along the route of a program of ${SIDE}×${SIDE} cells: CPU time`, ["Edit", "ms"], rows);
}
