import { redoDepth, undoDepth } from "@codemirror/commands";
import type { EditorState } from "@codemirror/state";
import type { Analysis } from "windrose-lang";
import { faceOf } from "../grid/program.js";
import { BLANK, firstCells } from "../program/cells.js";
import { opcodeOf } from "../program/glyphs.js";
import { isString } from "../program/route.js";
import type { EditorStatus } from "./editor.js";
import { blockOf } from "./model/block.js";
import { type Caret, caretField, languageFacet, typesIntoRoute } from "./model/caret.js";
import { explainPending } from "./model/keys.js";

function hintFor(caret: Caret, modeless: boolean): string {
  const { width, height } = blockOf(caret);
  if (caret.explanation) return caret.explanation;
  if (caret.pending) return explainPending(caret);
  if (caret.connection)
    return `move to where it arrives · ${modeless ? "" : "t and a move key turn · "}Enter accepts · Esc cancels`;
  if (typesIntoRoute(caret)) return "typing goes in after this cell · Esc leaves";
  if (caret.mode === "block" && modeless) return `${width}×${height} · typing replaces · dragging moves · Esc leaves`;
  if (caret.mode === "block") return `${width}×${height} · c copy · d cut · r rotate · f flip · Esc leaves`;
  if (caret.mode === "insert") return modeless ? "typing overwrites" : "typing overwrites · Esc leaves";
  return "hjkl yubn move · i insert · ? keys";
}

function describeCell(state: EditorState, analysis: Analysis | undefined): [subject: string, meaning: string] {
  const language = state.facet(languageFacet);
  const { at } = state.field(caretField);
  const glyph =
    (at.y < state.doc.lines && firstCells(state.doc.line(at.y + 1).text, at.x + 1, language.layout)[at.x]) || BLANK;
  const label = analysis?.labels.find(({ x, y }) => x === at.x && y === at.y);
  const opcode = opcodeOf(language, glyph);
  const code = glyph.codePointAt(0) ?? 0;
  if (label) return [label.text, label.meaning];
  if (isString(analysis, at) && !opcode?.quotes) return [`${faceOf(glyph)} in a string`, `pushes ${code}`];
  if (glyph === BLANK) return ["blank", opcode?.summary ?? ""];
  if (opcode) return [`${glyph} ${opcode.name}`, opcode.summary];
  if (!language.glyphsAreOpcodes) return [`${faceOf(glyph)} wire`, "only its bends do anything"];
  return [`${faceOf(glyph)} U+${code.toString(16).toUpperCase().padStart(4, "0")}`, "is no opcode, and does nothing"];
}

export function statusOf(state: EditorState, analysis: Analysis | undefined, modeless: boolean): EditorStatus {
  const caret = state.field(caretField);
  const [subject, meaning] = describeCell(state, analysis);
  const { mode, at, heading, speed } = caret;
  return {
    mode: caret.connection ? "CONNECT" : typesIntoRoute(caret) ? "ROUTE INSERT" : mode.toUpperCase(),
    connection: caret.connection,
    cursor: at,
    heading,
    speed,
    subject,
    meaning,
    hint: hintFor(caret, modeless),
    explains: caret.explanation !== "" || caret.pending !== "",
    canUndo: undoDepth(state) > 0,
    canRedo: redoDepth(state) > 0,
  };
}
