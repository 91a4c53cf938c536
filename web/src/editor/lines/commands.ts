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
import { findClusterBreak } from "@codemirror/state";
import { type Command as Action, EditorView, keymap } from "@codemirror/view";
import { openDialog } from "../../ui/dialogs.js";
import { notify } from "../../ui/notices.js";
import type { Command } from "../editor.js";
import { problemsField } from "../problems.js";

type Row = [id: string, title: string, keys: string[], action: Action, otherwise?: string];

/** For buttons. CodeMirror's own commands would bring its whole syntax tree into the download. */
const deleteCharacter =
  (forward: boolean): Action =>
  (view) => {
    const { doc, selection } = view.state;
    const { from, to, empty } = selection.main;
    const line = doc.lineAt(from);
    const next =
      from === (forward ? line.to : line.from)
        ? Math.max(0, Math.min(doc.length, from + (forward ? 1 : -1)))
        : line.from + findClusterBreak(line.text, from - line.from, forward);
    const changes = empty ? { from: Math.min(from, next), to: Math.max(from, next) } : { from, to };
    view.dispatch({ changes, userEvent: "delete", scrollIntoView: true });
    return changes.from < changes.to;
  };

/** Selects the first problem after the selection, or else the first of all. */
const nextProblem: Action = (view) => {
  const selected = view.state.selection.main;
  const others = view.state
    .field(problemsField)
    .filter(({ from, to }) => from !== selected.from || to !== selected.to)
    .sort((a, b) => a.from - b.from);
  const next = others.find(({ from }) => from >= selected.to) ?? others[0];
  if (next) view.dispatch({ selection: { anchor: next.from, head: next.to }, scrollIntoView: true });
  return next !== undefined;
};

const listProblems: Action = () => {
  openDialog("problems");
  return true;
};

const ROWS: Row[] = [
  ["retrace", "Delete backwards", [], deleteCharacter(false), "There is nothing before the cursor."],
  [
    "erase",
    "Delete the selection, or the next character",
    [],
    deleteCharacter(true),
    "There is nothing after the cursor.",
  ],
  ["select-all", "Select all", ["<Mod-a>"], selectAll],
  ["undo", "Undo", ["<Mod-z>"], undo, "There is nothing to undo."],
  ["redo", "Redo", ["<Mod-Shift-z>", "<Mod-y>"], redo, "There is nothing to redo."],
  ["next-problem", "Go to the next problem", ["<F2>"], nextProblem, "There is no other problem."],
  ["problems", "List the problems…", ["<Mod-Shift-m>"], listProblems],
];

export const COMMANDS: readonly Command[] = ROWS.map(([id, title, keys]) => ({
  id,
  group: "Text",
  title,
  keys,
}));

export function perform(view: EditorView, id: string): boolean {
  const [, , , action, otherwise] = ROWS.find(([each]) => each === id) ?? [];
  if (action && !action(view) && otherwise) notify(otherwise);
  return true;
}

export const textKeys = keymap.of([
  ...ROWS.flatMap(([id, , keys]) =>
    keys.map((key) => ({ key: key.slice(1, -1), run: (view: EditorView) => perform(view, id) })),
  ),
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
