// Which cells of a block are text, so that turning the block must not take the `v` of "evol" for an arrow.
//
// On the route the analysis knows. Off the route there are strings, comments and code that is not yet connected, and only
// their look tells them apart:
// - A string lies between two quotes in a row. Quotes that are left over may pair up in a column or on a diagonal.
// - A comment is a phrase, which ends at two blanks, with a letter that is no opcode. A real arrow at either end of the
//   phrase is still code, as in "↓ loops back".
// - A letter directly above or below such a letter belongs to a comment that was rotated.
import type { Spot } from "windrose-lang";
import { BLANK } from "../../program/cells.js";
import { along, type Rectangle } from "../../program/geometry.js";
import { opcodeOf } from "../../program/glyphs.js";
import { isString } from "../../program/route.js";
import type { Edit } from "./edit.js";

const LETTER = /\p{L}/u;

export function textFinder(
  { grid, language, environment: { analysis } }: Edit,
  block: Rectangle,
): (at: Spot) => boolean {
  const isOffRoute = ({ x, y }: Spot): boolean => (analysis?.tones[y]?.[x] ?? "c") === "c";
  const isQuote = (at: Spot): boolean => isOffRoute(at) && Boolean(opcodeOf(language, grid.get(at))?.quotes);
  const isProse = (at: Spot): boolean =>
    isOffRoute(at) && LETTER.test(grid.get(at)) && !opcodeOf(language, grid.get(at));

  const found = new Map<number, Set<number>>();
  const has = ({ x, y }: Spot): boolean => found.get(y)?.has(x) ?? false;
  const add = ({ x, y }: Spot): unknown => found.set(y, (found.get(y) ?? new Set<number>()).add(x));

  function addString(from: Spot, to: Spot): void {
    const heading = { dx: Math.sign(to.x - from.x), dy: Math.sign(to.y - from.y) };
    for (let at = from; at.x !== to.x || at.y !== to.y; at = along(at, heading)) add(at);
  }

  function addComment(phrase: readonly Spot[]): void {
    const isWord = (at: Spot): boolean => isProse(at) && !has(at);
    const [first, last] = [phrase.findIndex(isWord), phrase.findLastIndex(isWord)];
    if (first < 0) return;
    for (const [i, at] of phrase.entries()) if (grid.get(at) <= "~" || (i > first && i < last)) add(at);
  }

  const unpaired: Spot[] = [];
  for (let y = block.y; y < Math.min(block.y + block.height, grid.height); y++) {
    const row = grid.row(y);
    let phrase: Spot[] = [];
    let opening: Spot | undefined;
    for (let x = 0; x < row.length; x++) {
      const at = { x, y };
      if (!isQuote(at)) continue;
      if (opening) addString(opening, at);
      opening = opening ? undefined : at;
    }
    if (opening) unpaired.push(opening);
    for (let x = 0; x <= row.length; x++) {
      if ((row[x] ?? BLANK) !== BLANK) phrase.push({ x, y });
      else if ((row[x + 1] ?? BLANK) === BLANK && phrase.length > 0) {
        addComment(phrase);
        phrase = [];
      }
    }
  }
  const paired = new Set<Spot>();
  for (const lineOf of [({ x }: Spot) => x, ({ x, y }: Spot) => x - y, ({ x, y }: Spot) => x + y]) {
    const openings = new Map<number, Spot>();
    for (const quote of unpaired.filter((each) => !paired.has(each))) {
      const opening = openings.get(lineOf(quote));
      if (opening) {
        addString(opening, quote);
        paired.add(opening).add(quote);
        openings.delete(lineOf(quote));
      } else openings.set(lineOf(quote), quote);
    }
  }

  const isInUprightWord = ({ x, y }: Spot): boolean =>
    LETTER.test(grid.get({ x, y })) &&
    [x - 1, x + 1].every((beside) => grid.get({ x: beside, y }) === BLANK) &&
    [y - 1, y + 1].some((near) => isProse({ x, y: near }));
  return (at) => isString(analysis, at) || (isOffRoute(at) && (has(at) || isInUprightWord(at)));
}
