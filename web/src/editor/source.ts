import { StateField } from "@codemirror/state";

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
