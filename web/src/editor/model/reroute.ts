// What all edits along the route share: asking the engine, and laying its answer down. The engine counts cells as the
// language does and the model as the text does, so this is also where one becomes the other.
import type { Edited, Edit as RouteEdit, Spot, Way } from "windrose-lang";
import { BLANK, cellsOf, splitLines } from "../../program/cells.js";
import { ORIGIN } from "../../program/geometry.js";
import { cursorOf } from "./caret.js";
import type { Edit } from "./edit.js";
import { type CellMove, moveOf } from "./moved-cells.js";

/** The engine's answer, in the text's cells. */
export interface Rerouted {
  readonly lines: readonly string[];
  readonly move: CellMove;
  readonly next?: Way | undefined;
  readonly ticks?: number | undefined;
}

export interface Outcomes {
  done(edit: Edit, result: Rerouted): void;
  /** `reason` is a clause without a full stop. */
  refused(edit: Edit, reason: string): void;
}

const originOf = (edit: Edit): Spot => edit.environment.analysis?.origin ?? ORIGIN;
export const wayOf = ({ x, y }: Spot, { dx, dy }: Pick<Way, "dx" | "dy">): Way => ({ x, y, dx, dy });

export function inLanguage<Cell extends Spot>(edit: Edit, cell: Cell): Cell {
  const origin = originOf(edit);
  return { ...cell, x: cell.x + origin.x, y: cell.y + origin.y };
}

export function nameOfCell(edit: Edit, cell: Spot): string {
  const { x, y } = inLanguage(edit, cell);
  return `(${x}, ${y})`;
}

function inText({ source, moves, next, ticks }: Edited, origin: Spot): Rerouted {
  const shifted = <Cell extends Spot>(cell: Cell): Cell => ({ ...cell, x: cell.x - origin.x, y: cell.y - origin.y });
  return { lines: splitLines(source), move: moveOf(moves.map(shifted)), next: next && shifted(next), ticks };
}

/** Asks for an edit of `source`, which is the present text unless it is given. Later keys wait for the outcome. */
export function reroute(edit: Edit, request: RouteEdit, outcomes: Outcomes, source?: string): void {
  const origin = originOf(edit);
  edit.question = (host, goOn) => {
    const { doc } = host.state();
    host.reroute(source ?? doc.toString(), request, (answer) =>
      goOn((later) => {
        later.continuous = edit.continuous;
        // The problem list changes the text without waiting its turn.
        if (later.before.doc !== doc) outcomes.refused(later, "the program was changed meanwhile");
        else if (typeof answer === "string") outcomes.refused(later, answer);
        else outcomes.done(later, inText(answer, origin));
      }),
    );
  };
}

/** The cells where `lines` has another glyph than the grid, apart from blanks. */
export function newGlyphs({ grid, language }: Edit, lines: readonly string[]): (Spot & { glyph: string })[] {
  const old = grid.lines;
  return lines.flatMap((line, y) =>
    line === old[y]
      ? []
      : cellsOf(line, language.layout).flatMap((glyph, x) =>
          glyph === BLANK || glyph === grid.get({ x, y }) ? [] : [{ x, y, glyph }],
        ),
  );
}

/** Puts the edited program in place of the text, and has what changed shown. */
export function layResult(edit: Edit, { lines, move }: Rerouted): void {
  const changed = newGlyphs(edit, lines);
  edit.grid.lines = lines;
  edit.moves.push(move);
  edit.afterwards((host) => host.highlight(changed));
}

export function standOn(edit: Edit, way: Way): void {
  edit.moveTo(way);
  edit.update({ heading: { dx: way.dx, dy: way.dy } });
  edit.update({ start: cursorOf(edit.caret) });
}

/** Delays the earlier of two pointers that miss each other: at the cursor, or else where they come closest. */
export function makeThemMeet(edit: Edit): void {
  edit.question = (host, goOn) =>
    host.nearMiss((miss) =>
      goOn((later) => {
        if (!miss) return later.explain("No two pointers miss each other in the live run.");
        const { first, by } = miss;
        const request = { kind: "meet", early: { pointer: first.pointer, tick: first.tick }, by } as const;
        reroute(later, request, {
          done(last, result) {
            layResult(last, result);
            const { x, y } = originOf(last);
            last.moveTo(result.move.forward({ x: Number(miss.x) - x, y: Number(miss.y) - y }));
            last.explain(`${first.name} now comes at tick ${first.tick + by}, and they meet here.`);
          },
          refused: (last, reason) => last.notify(`They cannot be made to meet: ${reason}.`),
        });
      }),
    );
}
