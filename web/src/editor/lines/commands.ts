// The text editor's commands. Moving and deleting are left to the browser; Tab is unbound, and so leaves the editor.
import {
  cursorDocEnd,
  cursorDocStart,
  insertNewline,
  redo,
  selectAll,
  selectDocEnd,
  selectDocStart,
  undo,
} from "@codemirror/commands";
import { closeLintPanel, nextDiagnostic, openLintPanel } from "@codemirror/lint";
import { findClusterBreak } from "@codemirror/state";
import { type Command as Action, EditorView, keymap } from "@codemirror/view";
import type { Command } from "../model/commands.js";

type Row = [id: string, title: string, keys: string[], action: Action];

/** For the palette's key. CodeMirror's own command would bring its whole syntax tree into the download. */
const deleteBackwards: Action = (view) => {
  const { from, to, empty } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const previous =
    from === line.from ? Math.max(0, from - 1) : line.from + findClusterBreak(line.text, from - line.from, false);
  view.dispatch({ changes: { from: empty ? previous : from, to }, userEvent: "delete.backward", scrollIntoView: true });
  return true;
};

const ROWS: Row[] = [
  ["retrace", "Delete backwards", [], deleteBackwards],
  ["select-all", "Select all", ["<Mod-a>"], selectAll],
  ["undo", "Undo", ["<Mod-z>"], undo],
  ["redo", "Redo", ["<Mod-Shift-z>", "<Mod-y>"], redo],
  ["next-problem", "Go to the next problem", ["<F2>"], nextDiagnostic],
  ["problems", "List the problems", ["<Mod-Shift-m>"], (view) => closeLintPanel(view) || openLintPanel(view)],
];

export const COMMANDS: readonly Command[] = ROWS.map(([id, title, keys]) => ({
  id,
  group: "Text",
  title,
  keys,
  modes: [],
}));

export const actionOf = (id: string): Action | undefined => ROWS.find(([each]) => each === id)?.[3];

export const textKeys = keymap.of([
  ...ROWS.flatMap(([, , keys, run]) => keys.map((key) => ({ key: key.slice(1, -1), run, preventDefault: true }))),
  { key: "Enter", run: insertNewline, shift: insertNewline },
  // The browser would stop at the edge of the lines that happen to be drawn.
  { key: "Mod-Home", mac: "Cmd-ArrowUp", run: cursorDocStart, shift: selectDocStart },
  { key: "Mod-End", mac: "Cmd-ArrowDown", run: cursorDocEnd, shift: selectDocEnd },
]);

/**
 * Makes the edits that replace a selection or join two lines. A browser would wrap what is left in inline styles to keep
 * its colours, which the page's security policy refuses.
 */
export const plainEdits = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable, isComposing }, view) {
    const deletes = /^delete.*(Backward|Forward)$/.exec(inputType);
    if (!cancelable || isComposing || !(deletes || inputType === "insertText")) return false;
    const { doc, selection } = view.state;
    let { from, to } = selection.main;
    if (from === to && deletes?.[1] === "Backward" && from === doc.lineAt(from).from) from = Math.max(0, from - 1);
    if (from === to && deletes?.[1] === "Forward" && to === doc.lineAt(to).to) to = Math.min(doc.length, to + 1);
    if (from === to) return false;
    const insert = view.state.toText(data ?? "");
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: deletes ? "delete" : "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});
