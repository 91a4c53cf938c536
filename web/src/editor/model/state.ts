import { history } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import type { Language } from "windrose-lang";
import { caretField, freshCaret, languageFacet } from "./caret.js";
import { undoesMoves } from "./moved-cells.js";

/** Not Infinity: CodeMirror ends a step by dating it to 1970, which has to count as long ago. */
const A_WEEK = 7 * 24 * 3600 * 1000;

export function gridState(doc: string, language: Language, modeless: boolean, extensions: Extension = []): EditorState {
  return EditorState.create({
    doc,
    extensions: [
      languageFacet.of(language),
      caretField.init(() => freshCaret(modeless ? "insert" : "normal")),
      // Edit.transaction marks where an undo step begins; neither time nor distance does.
      history({ minDepth: 1000, newGroupDelay: A_WEEK, joinToEvent: () => true }),
      undoesMoves,
      extensions,
    ],
  });
}
