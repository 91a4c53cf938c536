// A browser lays text out on the page's thread, and for many kinds of text that takes time in the square of a paragraph's
// length: combining marks, changes of direction and scripts without spaces are some. Instead of listing them, the page
// trusts only printable ASCII to be cheap, and limits how much of anything else it has laid out together.

/** What one of each costs, roughly, in ASCII characters. An element is a mark or a change of colour. */
export const COST = { ascii: 1, lineFeed: 16, other: 8, element: 16 };

/** The most that one piece of an output may cost. */
export const PIECE_COST = 4096;

/** A text box is laid out whole, so it has limits of its own: on its cost, and on the characters that are not ASCII. */
export const BOX = { cost: 2 ** 16, others: 2 ** 11 };

export const costOf = (code: number): number =>
  code >= 0x20 && code < 0x7f ? COST.ascii : code === 0x0a ? COST.lineFeed : COST.other;

export function fitsInBox(text: string): boolean {
  let [cost, others] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    cost += costOf(text.charCodeAt(i));
    if (text.charCodeAt(i) >= 0x80) others++;
    if (cost > BOX.cost || others > BOX.others) return false;
  }
  return true;
}
