// A text box turns every CRLF and CR into a line feed. To keep them, each edit of the box is made again in the exact text.

export const asInBox = (exact: string): string => exact.replace(/\r\n?/g, "\n");

/** `exact`, with `inserted` in place of what the box shows from `start` to `end`. */
export function replaceRange(exact: string, start: number, end: number, inserted: string): string {
  const indexOf = (shown: number): number => {
    let index = 0;
    for (let i = 0; i < shown; i++) index += exact.startsWith("\r\n", index) ? 2 : 1;
    return index;
  };
  return exact.slice(0, indexOf(start)) + inserted + exact.slice(indexOf(end));
}

/** `exact` after an edit that has left `edited` in the box. The caret tells which of several like lines it was made in. */
export function afterEdit(exact: string, edited: string, caret: number): string {
  const before = asInBox(exact);
  const shortest = Math.min(before.length, edited.length);
  let [head, tail] = [0, 0];
  while (tail < Math.min(shortest, edited.length - caret) && before.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  while (head < shortest - tail && before[head] === edited[head]) head++;
  return replaceRange(exact, head, before.length - tail, edited.slice(head, edited.length - tail));
}
