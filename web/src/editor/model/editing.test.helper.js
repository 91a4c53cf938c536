// The grid editor's model with the real engine behind it, and a host that only takes notes.
import { load } from "windrose-lang";
import { statusOf } from "../status.js";
import { caretField } from "./caret.js";
import { cellsMoved } from "./moved-cells.js";
import { loadRouteEdits } from "./on-demand.js";
import { InputQueue } from "./queue.js";
import { gridState } from "./state.js";

export const engine = await load();
await loadRouteEdits();

function rerouted(source, edit, options) {
  try {
    return engine.reroute(source, edit, options);
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

export function editing(source, { language = "windy", register = { text: "" }, ...options } = {}) {
  const modeless = options.modeless ?? false;
  let state = gridState(
    source,
    engine.languages.find(({ id }) => id === language),
    modeless,
  );
  let analysed = { doc: undefined, analysis: undefined };
  const analysis = () => {
    if (analysed.doc !== state.doc && !editor.analysisIsLate)
      analysed = { doc: state.doc, analysis: engine.analyse(editor.text, { language }) };
    return analysed.analysis;
  };
  const ask = (what) => () => editor.asked.push(what);
  const queue = new InputQueue({
    state: () => state,
    environment: () => ({ ...options, register, analysis: analysis() }),
    isAnalysed: () => !editor.analysisIsLate,
    exitTaken: (cell) => options.exitTaken?.(cell),
    reroute(text, edit, answer) {
      const ask = () => answer(rerouted(text, edit, { language, stdin: options.stdin }));
      if (options.engineIsSlow) setImmediate(ask);
      else ask();
    },
    nearMiss: (answer) => answer(options.miss),
    highlight(cells) {
      editor.highlighted = cells.map(({ x, y }) => [x, y]);
    },
    dispatch(transaction) {
      for (const { value } of transaction.effects.filter((effect) => effect.is(cellsMoved)))
        editor.marks = editor.marks.map(value.forward);
      state = transaction.state;
    },
    notify: (text) => editor.notices.push(text),
    ...Object.fromEntries(["copy", "zoom", "fit", "fix", "openDialog"].map((what) => [what, ask(what)])),
  });
  const travel = (id, can) => {
    const could = editor.status[can];
    queue.perform(id);
    return could;
  };
  const editor = {
    queue,
    notices: [],
    asked: [],
    /** Cells that move with their glyphs, as breakpoints do. */
    marks: [],
    analysisIsLate: false,
    get text() {
      return state.doc.toString();
    },
    get caret() {
      return state.field(caretField);
    },
    get at() {
      return [this.caret.at.x, this.caret.at.y];
    },
    get status() {
      return statusOf(state, analysis(), modeless);
    },
    undo: () => travel("undo", "canUndo"),
    redo: () => travel("redo", "canRedo"),
    choose(id) {
      queue.perform(id);
      return editor;
    },
    /** Clicks keys of the palette. */
    click(glyphs) {
      for (const glyph of glyphs) queue.insert(glyph);
      return editor;
    },
    /** Characters, and names in angle brackets. */
    press(keys) {
      for (const key of keys.match(/<[A-Z][\w-]+[.,[]?>|./gsu) ?? []) queue.press(key);
      return editor;
    },
  };
  return editor;
}
