// A browser lays text out on the page's thread, so a stranger's input or output must not be shown at any length.

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** How many of a text's characters can be laid out at once. Changes of direction take time in the square of their number. */
export const mostShown = (text: string): number => (RIGHT_TO_LEFT.test(text) ? 2 ** 13 : 2 ** 17);
