import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceField } from "./source.js";

test("the source is the document, whatever the edits", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "→", "\n", "\r\n") });
  const edits = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(3), text), { maxLength: 3 }));
  const law = fc.property(text, edits, (doc, transactions) => {
    let state = EditorState.create({ doc, extensions: sourceField });
    for (const transaction of transactions) {
      const changes = transaction.map(([place, length, insert]) => {
        const from = place % (state.doc.length + 1);
        return { from, to: Math.min(state.doc.length, from + length), insert };
      });
      state = state.update({ changes }).state;
    }
    expect(state.field(sourceField)).toBe(state.doc.toString());
  });
  fc.assert(law, { seed: 1 });
});
