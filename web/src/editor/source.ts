import { type ChangeSpec, StateField } from "@codemirror/state";

/** The document as one string. It is patched at each edit, since joining millions of lines again takes seconds. */
export const sourceField = StateField.define<string>({
  create: (state) => state.doc.toString(),
  update(before, { changes }) {
    let [source, kept] = ["", 0];
    changes.iterChanges((from, to, _from, _to, inserted) => {
      source += before.slice(kept, from) + inserted.toString();
      kept = to;
    });
    return source + before.slice(kept);
  },
});

/** The smallest single change that turns `old`, which starts at `from`, into `next`. It never splits a surrogate pair. */
export function difference(from: number, old: string, next: string): ChangeSpec {
  const isLowSurrogate = (at: number): boolean => (old.charCodeAt(at) & 0xfc00) === 0xdc00;
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  while (head < shorter && old[head] === next[head]) head++;
  if (isLowSurrogate(head)) head--;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  if (isLowSurrogate(old.length - tail)) tail--;
  return { from: from + head, to: from + old.length - tail, insert: next.slice(head, next.length - tail) };
}
