// Draws the route. It is a band under the glyphs, or a thin wire where it stands for a glyph. It narrows over cells that are
// flown over, and at speed each cell that is landed on is a disc. Chevrons show its direction. Where two ways cross without
// joining, one passes over the other, with a gap on each side.
import type { Heading, Spot } from "windrose-lang";
import { BLANK, firstCells } from "../program/cells.js";
import { along, EAST, type Rectangle, WINDS } from "../program/geometry.js";
import { opcodeOf } from "../program/glyphs.js";
import type { AnalysedText } from "../program/prose.js";
import { isString, type Segment, segmentsIn, segmentsOf, stepsIn } from "../program/route.js";
import type { Frame, Rows } from "./frame.js";
import type { RowKey } from "./row-cache.js";
import { dotAt, type Offset, type Pen, placed } from "./strokes.js";
import type { Theme } from "./theme.js";

const BAND = { landing: 0.52, flying: 0.2 };
const WIRE = { landing: 0.12, flying: 0.04 };
const DISC = 0.84;
const GAP = 0.1;
/** A wire has a chevron on one cell in this many. */
const WIRE_CHEVRONS_APART = 3;

const SOUTH_EAST: Heading = { dx: 1, dy: 1 };
const SOUTH_WEST: Heading = { dx: -1, dy: 1 };

/** A set of headings is a number, with one bit for each. */
const bitOf = ({ dx, dy }: Heading): number => 1 << ((dx + 1) * 3 + dy + 1);
const reversed = ({ dx, dy }: Heading): Heading => ({ dx: -dx, dy: -dy });
const headingsIn = (bits: number): Heading[] => WINDS.filter((wind) => bits & bitOf(wind));
const isParallel = (a: Heading, b: Heading): boolean => a.dx * b.dy === a.dy * b.dx;

/** The sets of headings in which the route passes one cell. */
interface Traffic extends Spot {
  enters: number;
  leaves: number;
  /** Those of `leaves` with which it has landed there. */
  lands: number;
  /** Those of `leaves` in which it is drawn at full width. */
  walks: number;
}

function trafficIn(segments: readonly Segment[], area: Rectangle): Map<number, Traffic> {
  const traffic = new Map<number, Traffic>();
  for (const segment of segments) {
    const { stride, count } = segment;
    const [first, last] = stepsIn(segment, area);
    const bit = bitOf(segment);
    for (let step = first; step <= last; step++) {
      const at = along(segment, segment, step);
      const cell = traffic.get(keyOf(at, area)) ?? { ...at, enters: 0, leaves: 0, lands: 0, walks: 0 };
      traffic.set(keyOf(at, area), cell);
      if (step > 0) cell.enters |= bit;
      if (step === stride * count) continue;
      cell.leaves |= bit;
      if (step % stride === 0) cell.lands |= bit;
      if (stride === 1) cell.walks |= bit;
    }
  }
  return traffic;
}

/** Each row has a spare key at its end, so that the cell right of the area is not mistaken for one of the next row. */
const keyOf = ({ x, y }: Spot, area: Rectangle): number => (y - area.y) * (area.width + 1) + x - area.x;

/** Whether the route joins a cell to its neighbour in this heading, going either way. */
const isJoined = (cell: Traffic | undefined, heading: Heading): boolean =>
  cell !== undefined && Boolean((cell.leaves & bitOf(heading)) | (cell.enters & bitOf(reversed(heading))));

function traceDetails(text: AnalysedText, segments: readonly Segment[], area: Rectangle, theme: Theme, pen: Pen): void {
  const { language, analysis } = text;
  const widths = language.routeGlyph ? WIRE : BAND;
  const rows = new Map<number, string[]>();
  const glyphAt = ({ x, y }: Spot): string => {
    if (y < 0 || y >= text.height) return BLANK;
    if (!rows.has(y)) rows.set(y, firstCells(text.line(y), Math.max(0, area.x + area.width), language.layout));
    return rows.get(y)?.[x] ?? BLANK;
  };

  /** `cell` says how wide the upper way is. A way that crosses at a slant is cut over a longer stretch. */
  const passOver = (at: Spot, cell: Traffic, heading: Heading, isSlanted: boolean): void => {
    const width = cell.walks & (bitOf(heading) | bitOf(reversed(heading))) ? widths.landing : widths.flying;
    const aside = (width + GAP) / 2;
    const reach = isSlanted ? aside + widths.landing * Math.SQRT1_2 : widths.landing / 2;
    for (const side of [-aside, aside]) {
      const edge: Offset[] = [-reach, reach].map((ahead) => [ahead, side]);
      pen(theme.surface, GAP, placed(edge, at, heading));
    }
  };

  const traffic = trafficIn(segments, area);
  const plain: Traffic[] = [];
  for (const cell of traffic.values()) {
    // Two diagonals can cross at the corner between four cells.
    if (isJoined(cell, SOUTH_EAST) && isJoined(traffic.get(keyOf(along(cell, EAST), area)), SOUTH_WEST)) {
      const walks = cell.walks | (traffic.get(keyOf(along(cell, SOUTH_EAST), area))?.walks ?? 0);
      passOver(along(cell, SOUTH_EAST, 0.5), { ...cell, walks }, SOUTH_EAST, false);
    }
    const ways = headingsIn(cell.enters);
    const upper = headingsIn(cell.enters & cell.walks)[0] ?? ways[0];
    const lower = ways.filter((way) => upper && !isParallel(way, upper));
    const branches = cell.lands !== 0 && (opcodeOf(language, glyphAt(cell))?.exits.length ?? 0) > 1;
    if (!upper || lower.length === 0) plain.push(cell);
    else if ((cell.enters & ~cell.leaves) === 0 && !branches) {
      const isSlanted = lower.some(({ dx, dy }) => dx * upper.dx + dy * upper.dy !== 0);
      passOver(cell, cell, upper, isSlanted);
    }
  }

  const hasRoom = (cell: Traffic): boolean =>
    language.routeGlyph
      ? cell.enters === cell.leaves &&
        glyphAt(cell) === language.routeGlyph &&
        (headingsIn(cell.leaves)[0]?.dx ? cell.x : cell.y) % WIRE_CHEVRONS_APART === 0
      : glyphAt(cell) === BLANK && !isString(analysis, cell);
  const [colour, width, size] = language.routeGlyph ? [theme.accent, 0.09, 0.2] : [theme.chevron, 0.045, 0.12];
  for (const cell of plain.filter(hasRoom)) {
    const headings = headingsIn(cell.lands);
    // Where the route goes both ways, the two chevrons stand back to back.
    const tip = size + (headings.length > 1 ? size * 0.7 : 0);
    const chevron = [-size, 0, size].map((aside): Offset => [tip - Math.abs(aside), aside]);
    for (const heading of headings) pen(colour, width, placed(chevron, cell, heading));
  }
}

/** Draws the route over an area of the text. Without `detailed` it is all of one width, and has no marks. */
export function traceRoute(text: AnalysedText, area: Rectangle, theme: Theme, detailed: boolean, pen: Pen): void {
  const { analysis, language } = text;
  if (!analysis) return;
  const [colour, widths] = language.routeGlyph ? [theme.accent, WIRE] : [theme.route, BAND];
  const segments = [...segmentsIn(analysis, area)];
  for (const segment of segments) {
    const { stride, count, speed } = segment;
    const width = detailed && stride > 1 ? widths.flying : widths.landing;
    pen(colour, width, [segment, along(segment, segment, stride * count)]);
    if (!detailed || stride === 1) continue;
    const [first, last] = stepsIn(segment, area);
    for (let step = Math.ceil(first / stride) * stride; step <= last; step += stride)
      pen(colour, speed > 1 ? DISC : widths.landing, placed(dotAt(0, 0), along(segment, segment, step), EAST));
  }
  if (detailed) traceDetails(text, segments, area, theme, pen);
}

/** Draws the route on some of a frame's rows. */
export function drawRoute(frame: Frame, text: AnalysedText, pen: Pen, { top, rows }: Rows = frame): void {
  // A cell just out of view can spill into it.
  const area = { x: frame.left - 1, y: top - 1, width: frame.columns + 2, height: rows + 2 };
  traceRoute(text, area, frame.theme, frame.isDetailed, pen);
}

/** For each row in view, a hash of the segments that touch it. */
export function routeRowKeys({ top, rows }: Rows, { analysis }: AnalysedText): RowKey[] {
  const hashes = new Int32Array(rows);
  for (const { x, y, dx, dy, stride, count, speed } of analysis ? segmentsOf(analysis) : []) {
    const length = stride * count;
    let hash = 1;
    for (const value of [x, y, dx, dy, stride, count, speed])
      hash = Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);
    const [first, last] = [Math.min(y, y + dy * length) - top, Math.max(y, y + dy * length) - top];
    for (let row = Math.max(0, first); row <= Math.min(rows - 1, last); row++) hashes[row] = (hashes[row] ?? 0) + hash;
  }
  return Array.from(hashes, (hash) => [hash]);
}
