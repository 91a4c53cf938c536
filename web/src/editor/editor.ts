// What the page asks of an editor, whether of a grid or of lines.
import type { ReadonlySignal } from "@preact/signals";
import type { Edit, Edited, Heading, Language, Miss, Opcode, Spot } from "windrose-lang";
import type { GridView } from "../grid/view.js";
import type { Analyser } from "./analyser.js";
import type { RunMarks } from "./lines/run-marks.js";
import type { Connection } from "./model/caret.js";

/**
 * Something that an editor can do, for keys, buttons, the command menu and Help. Every editor has "undo", "redo", "erase",
 * "retrace" (Backspace), "select-all", "next-problem" and "problems".
 */
export interface Command {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  /** Characters as typed; other keys by name in angle brackets, as in "<Mod-z>". */
  readonly keys: readonly string[];
  /** More words that the command menu finds it by. */
  readonly words?: readonly string[];
}

export interface EditorStatus {
  /** As in "NORMAL". */
  readonly mode: string;
  /** In the text's cells, from (0, 0). */
  readonly cursor: Spot;
  /** The typing direction, in a grid. */
  readonly heading?: Heading;
  readonly speed?: number;
  /** What is under the cursor, and what it does. */
  readonly subject: string;
  readonly meaning: string;
  /** The keys that matter most now, with the way out of the mode. */
  readonly hint: string;
  /** The hint now says why the last key did nothing, so it should be shown even where there is little room. */
  readonly explains?: boolean;
  /** The connection that is being chosen, in a grid. */
  readonly connection?: Connection | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

/** How the debugger draws on a text of lines, which count from 0. */
export interface LineView {
  show(marks: RunMarks): void;
  /** Scrolls a line into view. */
  reveal(y: number): void;
  /** Called when a line's number is clicked. */
  onMarginClick?: (y: number) => void;
  /** Called after an edit, with where each line has gone. */
  onLinesMoved?: (follow: (y: number) => number) => void;
}

/** What edits along the route need from whoever runs the program. As with `exitTaken`, later keys wait for the answers. */
export interface Rerouter {
  /** The edited program, or why there is none. It never rejects. */
  reroute(source: string, edit: Edit): Promise<Edited | string>;
  /** Two pointers that miss each other in a run of the text: at the chosen cell, or else the closest. */
  nearMiss(): Promise<Miss | undefined>;
  /** Called after an edit, an undo or a redo, with where each cell of the text has gone. */
  onCellsMoved(follow: (cell: Spot) => Spot): void;
}

/**
 * `dom` may be taken off the page and put back later. Meanwhile the editor holds no canvas memory, and it comes back with
 * its view, cursor and undo history.
 */
export interface Editor {
  readonly dom: HTMLElement;
  readonly analyser: Analyser;
  readonly status: ReadonlySignal<EditorStatus>;
  /** The cell under the mouse. It stays on a problem with a fix while the mouse travels to the button for it. */
  readonly hovered: ReadonlySignal<Spot | undefined>;
  /** The canvas, for a grid. */
  readonly grid?: GridView;
  /** Its counterpart, for lines. */
  readonly lines?: LineView;
  readonly commands: readonly Command[];
  /**
   * Set by whoever runs the program as it is typed: the heading in which a run of the text, as it is at the call, first
   * leaves a cell of it. A grid asks when a branch is typed, and later keys wait for the answer. So it must come soon, and
   * must not itself use `afterKeys`.
   */
  exitTaken?: (cell: Spot) => Promise<Heading | undefined>;
  rerouter?: Rerouter;
  text(): string;
  /** Replaces the whole text at once, as one undo step. The cursor keeps its row and column as far as it can. */
  replaceText(source: string): void;
  /**
   * Does `work` after every key pressed so far has taken effect, and gives it the cursor as those keys left it. With
   * `needsOrigin` it also waits for the first analysis, until which the language's coordinates for the text's cells are
   * not known.
   */
  afterKeys(work: (cursor: Spot) => void, needsOrigin?: boolean): void;
  /** Makes them take effect now, with whatever analysis there is, since the program is being left. */
  flushKeys(): void;
  focus(): void;
  /** A palette key. */
  insert(glyph: string, opcode?: Opcode): void;
  /** One of `commands`, by id, in any mode. If it has nothing to work on, the editor says so. */
  perform(id: string): void;
  /** Puts the cursor on a cell. */
  goTo(at: Spot): void;
  /** Applies the fix of the problem at a cell. */
  fix(at: Spot): void;
  destroy(): void;
}

export interface EditorOptions {
  readonly source: string;
  readonly language: Language;
  readonly dialect: ReadonlySignal<string>;
  /** The text has changed. */
  onChange(): void;
}
