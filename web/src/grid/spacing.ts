// Where the cells of a row are drawn. Code fills its squares; prose is set closer, so its characters lie left of theirs.
// Painting, the cursor and clicks all ask here, and so agree. All lengths are in cells.
import type { Spot } from "windrose-lang";
import type { Rectangle } from "../program/geometry.js";
import type { Passage, Prose } from "../program/prose.js";
import { GLYPH_SIZE } from "./frame.js";

/** Whether something is marked on any of these cells, which are part of one row of the text. */
export type Marked = (cells: Rectangle) => boolean;

/** The width of a character of the font, as a share of its size. */
const ADVANCE = 0.602;
/** Prose starts this far into its first square, about where a glyph does. */
const INSET = 0.25;
const READING_PIXELS = 14;
const LEGIBLE_PIXELS = 11;
/** In smaller cells prose is too small to read in comfort, so the view does not zoom out further for its sake. */
const SMALLEST_CELL_FOR_PROSE = 18;

/** In small cells prose may be larger than code, since it need not fit a square. */
export const leastProseSize = (cell: number): number => Math.min(0.8, LEGIBLE_PIXELS / cell);

/** The size of prose in the editor. It stays at a size for reading while the code grows, until the view is zoomed far in. */
export const proseSize = (cell: number): number =>
  Math.max(leastProseSize(cell), Math.min(GLYPH_SIZE, READING_PIXELS / cell), 0.36);

export class Spacing {
  /**
   * `size` is that of the prose's font. Without `prose` everything is on its cell. So is a passage in which something is
   * marked, since such marks are drawn on the squares.
   */
  constructor(
    private readonly prose?: Prose,
    readonly size = GLYPH_SIZE,
    private readonly isMarked: Marked = () => false,
  ) {}

  /** The passages of a row that are set close. */
  passagesIn(y: number): readonly Passage[] {
    const passages = this.prose?.passagesIn(y) ?? [];
    return passages.filter(({ from, to }) => !this.isMarked({ x: from, y, width: to - from, height: 1 }));
  }

  /** The left edge of the passage's cell with this index. */
  edge({ from, edges }: Passage, index: number): number {
    return from + INSET + (edges[index] ?? 0) * ADVANCE * this.size;
  }

  /** The box in which a cell is drawn. The further cells of a character that fills several share its box. */
  boxOf({ x, y }: Spot): Rectangle {
    const passage = this.passagesIn(y).find(({ from, to }) => x >= from && x < to);
    if (!passage) return { x, y, width: 1, height: 1 };
    const right = this.edge(passage, x - passage.from + 1);
    const index = passage.edges.findLastIndex((_, i) => this.edge(passage, i) < right);
    const [left, height] = [this.edge(passage, index), Math.min(1, this.size * 1.6)];
    return { x: left, y: y + (1 - height) / 2, width: right - left, height };
  }

  /** The column of the cell that is drawn at `across` on a row. The room that a passage leaves free belongs to its end. */
  columnAt(across: number, y: number): number {
    const passage = this.passagesIn(y).find(({ from, to }) => across >= from && across < to);
    if (!passage) return Math.floor(across);
    const index = passage.cells.findIndex((_, i) => across < this.edge(passage, i + 1));
    return index < 0 ? passage.to - 1 : passage.from + index;
  }

  /** How far right the prose of these rows goes. */
  widthOf(top: number, rows: number): number {
    let width = 0;
    for (let y = top; y < top + rows; y++) {
      const last = this.passagesIn(y).at(-1);
      if (last) width = Math.max(width, this.edge(last, last.cells.length));
    }
    return width;
  }
}

/** A cell a little smaller than the view's, if the prose that is in view from row `top` is then not cut off. */
export function cellForProse(prose: Prose, top: number, view: Record<"cell" | "width" | "height", number>): number {
  for (let cell = view.cell; cell >= Math.max(SMALLEST_CELL_FOR_PROSE, view.cell * 0.6); cell--) {
    const width = new Spacing(prose, proseSize(cell)).widthOf(top, Math.ceil(view.height / cell));
    if (width * cell <= view.width) return cell;
  }
  return view.cell;
}
