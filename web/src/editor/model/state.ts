import { history } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import type { Language } from "windrose-lang";
import { caretField, freshCaret, languageFacet } from "./caret.js";

export function gridState(doc: string, language: Language, modeless: boolean, extensions: Extension = []): EditorState {
  return EditorState.create({
    doc,
    extensions: [
      languageFacet.of(language),
      caretField.init(() => freshCaret(modeless ? "insert" : "normal")),
      // Edit.transaction marks where an undo step begins; neither time nor distance does.
      history({ minDepth: 1000, newGroupDelay: Infinity, joinToEvent: () => true }),
      extensions,
    ],
  });
}
