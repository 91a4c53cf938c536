/** A word that is in the grid already, in two parts: before the cursor and after it. */
export interface Word {
  readonly before: string;
  readonly after: string;
}

export const NO_WORD: Word = { before: "", after: "" };

/** An Android keyboard takes up a word and hands back all of it, changed. These are the keys that make just the change. */
export function keysToRewrite({ before, after }: Word, text: string): string[] {
  const old = [...before];
  const next = [...(text.endsWith(after) ? text.slice(0, text.length - after.length) : text)];
  let same = 0;
  while (same < old.length && old[same] === next[same]) same++;
  return [...old.slice(same).map(() => "<Backspace>"), ...next.slice(same)];
}
