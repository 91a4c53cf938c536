// Connecting two places of the program, and keeping a dragged block connected.
//
// A connection is begun on the cell that the path leaves. The cursor is then where it should arrive, however it is moved,
// and the way there is previewed until it is accepted.
import type { Analysis, Heading, Spot, Way } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { along, contains, EAST, type Rectangle, SOUTH, sameHeading, sameSpot, WINDS } from "../../program/geometry.js";
import { headingOf, opcodeOf } from "../../program/glyphs.js";
import { segmentsFrom, segmentsOf } from "../../program/route.js";
import { plural } from "../../ui/format.js";
import { blockOf } from "./block.js";
import type { Connection } from "./caret.js";
import type { Edit } from "./edit.js";
import { departureFrom, isOnRoute, segmentsInto } from "./on-route.js";
import { inLanguage, layResult, nameOfCell, newGlyphs, type Outcomes, reroute, wayOf } from "./reroute.js";
import { followRoute } from "./typing.js";

/** The winds in the order of a compass, from the east. */
const CLOCKWISE = WINDS.toSorted((a, b) => Math.atan2(-a.dy, -a.dx) - Math.atan2(-b.dy, -b.dx));
/** The winds in which code is most often written come first. */
const BY_HABIT = [EAST, SOUTH, ...WINDS];
/** How far to look for the code that a route was meant to reach. */
const NEARBY = 64;

const distanceBetween = (a: Spot, b: Spot): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

/** The wind in which the code at a cell is most likely meant to be run. */
function likelyWind(edit: Edit, at: Spot): Heading {
  const { analysis } = edit.environment;
  const holdsGlyph = (wind: Heading, cells: number): boolean => edit.grid.get(along(at, wind, cells)) !== BLANK;
  const [segment] = analysis ? [...segmentsInto(analysis, at), ...segmentsFrom(analysis, at)] : [];
  return (
    headingOf(opcodeOf(edit.language, edit.grid.get(at))) ??
    (segment && (segment.dx !== 0 || segment.dy !== 0) ? segment : undefined) ??
    BY_HABIT.find((wind) => holdsGlyph(wind, 1) && !holdsGlyph(wind, -1)) ??
    EAST
  );
}

/** The start of the nearest code that no route reaches: a word of opcodes, in a row without prose. */
function nearestLooseCode(edit: Edit): Spot | undefined {
  const {
    language,
    grid,
    caret,
    environment: { analysis },
  } = edit;
  if (!analysis) return undefined;
  const starts: Spot[] = [];
  for (let y = Math.max(0, caret.at.y - NEARBY); y < Math.min(grid.height, caret.at.y + NEARBY); y++) {
    const row = grid.row(y);
    if (row.some((glyph) => !opcodeOf(language, glyph))) continue;
    for (let x = Math.max(0, caret.at.x - NEARBY); x < Math.min(row.length, caret.at.x + NEARBY); x++) {
      const isFirst = (row[x - 1] ?? BLANK) === BLANK || headingOf(opcodeOf(language, row[x] ?? BLANK));
      if (row[x] !== BLANK && isFirst && analysis.tones[y]?.[x] === "c") starts.push({ x, y });
    }
  }
  const follows = (cell: Spot): boolean =>
    starts.some((other) => sameSpot(along(other, likelyWind(edit, other)), cell));
  return starts
    .toSorted((a, b) => distanceBetween(a, caret.at) - distanceBetween(b, caret.at))
    .find((cell) => !isOnRoute(analysis, cell) && !follows(cell));
}

export function startConnection(edit: Edit): void {
  const { analysis } = edit.environment;
  const { at, headingChosen } = edit.caret;
  followRoute(edit);
  const departure = analysis && !headingChosen ? departureFrom(analysis, at) : undefined;
  const from = wayOf(at, departure ?? edit.caret.heading);
  edit.moveTo((departure && nearestLooseCode(edit)) || at);
  edit.update({ connection: { from } });
}

/** An arrow does the same from any side, so a path comes in over the nearest free cell, and straight if it can. */
function windOntoArrow(edit: Edit, at: Spot, from: Way): Heading | undefined {
  const { analysis } = edit.environment;
  if (!headingOf(opcodeOf(edit.language, edit.grid.get(at)))) return undefined;
  const before = (wind: Heading): Spot => along(at, wind, -1);
  // The route that is being connected runs straight on for now, and is not in its own way.
  const liesAhead = (cell: Spot): boolean =>
    sameSpot(cell, along(from, from, Math.max(Math.abs(cell.x - from.x), Math.abs(cell.y - from.y))));
  const isFree = (cell: Spot): boolean =>
    cell.x >= 0 &&
    cell.y >= 0 &&
    edit.grid.get(cell) === BLANK &&
    (liesAhead(cell) || !(analysis && isOnRoute(analysis, cell)));
  const isDiagonal = ({ dx, dy }: Heading): number => Math.abs(dx * dy);
  return WINDS.filter((wind) => isFree(before(wind))).toSorted(
    (a, b) => isDiagonal(a) - isDiagonal(b) || distanceBetween(before(a), from) - distanceBetween(before(b), from),
  )[0];
}

function arrivalOf(edit: Edit): Way {
  const { at, heading, headingChosen, connection } = edit.caret;
  if (headingChosen) return wayOf(at, heading);
  return wayOf(at, (connection && windOntoArrow(edit, at, connection.from)) ?? likelyWind(edit, at));
}

export function turnArrival(edit: Edit): void {
  const arrival = arrivalOf(edit);
  const next = CLOCKWISE.findIndex((wind) => sameHeading(wind, arrival)) + 1;
  edit.update({ heading: CLOCKWISE[next % CLOCKWISE.length] ?? EAST, headingChosen: true });
}

/** Without a number, the way is a short one. */
export function setTicks(edit: Edit, ticks: number | undefined): void {
  const { connection } = edit.caret;
  if (connection) edit.update({ connection: { ...connection, ticks } });
}

function ask(edit: Edit, { from, ticks }: Connection, outcomes: Outcomes): void {
  reroute(
    edit,
    { kind: "connect", from: inLanguage(edit, from), to: inLanguage(edit, arrivalOf(edit)), ticks },
    outcomes,
  );
}

/** Whether the preview is not that of the present arrival and ticks. */
export function needsPreview(edit: Edit): boolean {
  const { connection } = edit.caret;
  if (!connection) return false;
  const { preview, ticks } = connection;
  const to = arrivalOf(edit);
  return !(preview && sameSpot(preview.to, to) && sameHeading(preview.to, to) && Object.is(preview.ticks, ticks));
}

export function previewConnection(edit: Edit): void {
  const { connection } = edit.caret;
  if (!connection) return;
  const to = arrivalOf(edit);
  const show = (later: Edit, verdict: string, cells?: ReturnType<typeof newGlyphs>): void => {
    const preview = { to, ticks: connection.ticks, verdict, cells };
    if (later.caret.connection)
      later.update({ connection: { ...connection, preview }, heading: { dx: to.dx, dy: to.dy } });
  };
  const places = `${nameOfCell(edit, connection.from)} to ${nameOfCell(edit, to)}`;
  if (sameSpot(to, connection.from)) {
    show(edit, `Choose where the path from ${nameOfCell(edit, to)} should arrive.`);
    return;
  }
  ask(edit, connection, {
    done: (later, { lines, ticks = 0 }) =>
      show(later, `${places} takes ${plural(ticks, "tick")}.`, newGlyphs(later, lines)),
    refused: (later, reason) => show(later, `Cannot connect: ${reason}.`),
  });
}

function acceptConnection(edit: Edit, connection: Connection): void {
  ask(edit, connection, {
    done(later, result) {
      layResult(later, result);
      later.moveTo(result.move.forward(later.caret.at));
      later.update({ connection: undefined });
      later.explain(`Connected, in ${plural(result.ticks ?? 0, "tick")}.`);
    },
    refused: (later, reason) => later.explain(`Not connected: ${reason}.`),
  });
}

/** Begins a connection, or accepts the one that has been begun. */
export function connect(edit: Edit): void {
  const { connection } = edit.caret;
  if (connection) acceptConnection(edit, connection);
  else startConnection(edit);
}

/** The first cell of the route that lies in a block. */
function routeIn(analysis: Analysis | undefined, block: Rectangle): Spot | undefined {
  for (const segment of analysis ? segmentsOf(analysis) : []) {
    for (let index = 0; index <= segment.count; index++) {
      const cell = along(segment, segment, index * segment.stride);
      if (contains(block, cell)) return cell;
    }
  }
  return undefined;
}

function isCode({ grid, language }: Edit, { x, y, width, height }: Rectangle): boolean {
  const glyphs = Array.from({ length: height }, (_, row) =>
    grid
      .row(y + row)
      .slice(x, x + width)
      .join(""),
  ).join("");
  return [...glyphs.replace(/"[^"]*"/g, "")].every((glyph) => opcodeOf(language, glyph));
}

/** The drag has moved the block plainly. This makes the same move again, with the routes that it cut mended. */
export function dropBlock(edit: Edit): void {
  const { drag, mode } = edit.caret;
  edit.update({ drag: undefined });
  const block = blockOf(edit.caret);
  if (!drag || mode !== "block" || sameSpot(block, drag.area)) return;
  const { area, source, analysis } = drag;
  const left = routeIn(analysis, area);
  const cut = left ?? routeIn(analysis, block);
  if (!cut) return;
  // Code that no route reached is dropped on one so that it will be run. Only a comment is led around.
  if (!left && isCode(edit, block)) {
    edit.explain(`The block is now on the route, at ${nameOfCell(edit, cut)}.`);
    return;
  }
  edit.continuous = true;
  const request = { kind: "move", area: inLanguage(edit, area), dx: block.x - area.x, dy: block.y - area.y } as const;
  const outcomes: Outcomes = {
    done(later, result) {
      layResult(later, result);
      later.update({ floating: undefined });
    },
    refused: (later, reason) =>
      later.notify(`The block has moved, but the route through ${nameOfCell(later, cut)} is cut: ${reason}.`, "undo"),
  };
  reroute(edit, request, outcomes, source);
}
