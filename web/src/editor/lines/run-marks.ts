// Draws a run on ordinary text: the lines that pointers stand on, and the breakpoints.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutterLineClass,
  WidgetType,
} from "@codemirror/view";

/** Lines count from 0. */
export interface RunMarks {
  /** A pointer may stand past the last line. `note` says what it will do. */
  readonly pointers: readonly { readonly y: number; readonly note: string }[];
  readonly breakpoints: readonly number[];
  /** For each line, how much it has run, from 0 to 1. */
  readonly heat?: readonly number[];
}

export const showRun = StateEffect.define<RunMarks>();

const marks = StateField.define<RunMarks>({
  create: () => ({ pointers: [], breakpoints: [] }),
  update: (last, { effects }) => effects.find((effect) => effect.is(showRun))?.value ?? last,
});

class Note extends WidgetType {
  constructor(
    readonly text: string,
    readonly isOwnLine: boolean,
  ) {
    super();
  }

  override eq(other: Note): boolean {
    return this.text === other.text && this.isOwnLine === other.isOwnLine;
  }

  // The text is drawn by CSS, so that it is no part of the program for a screen reader or a copy.
  toDOM(): HTMLElement {
    const element = document.createElement(this.isOwnLine ? "div" : "span");
    element.className = this.isOwnLine ? "line-note next-line" : "line-note";
    element.dataset.note = this.text;
    return element;
  }
}

function pointerMarks(state: EditorState): DecorationSet {
  const { doc } = state;
  const ranges = state.field(marks).pointers.flatMap(({ y, note }) => {
    if (y >= doc.lines)
      return Decoration.widget({ widget: new Note(note, true), block: true, side: 1 }).range(doc.length);
    const { from, to } = doc.line(y + 1);
    return [
      Decoration.line({ class: "next-line" }).range(from),
      Decoration.widget({ widget: new Note(note, false), side: 1 }).range(to),
    ];
  });
  for (const [y, warmth] of (state.field(marks).heat ?? []).slice(0, doc.lines).entries()) {
    if (warmth > 0)
      ranges.push(Decoration.line({ attributes: { style: `--heat: ${warmth}` } }).range(doc.line(y + 1).from));
  }
  return Decoration.set(ranges, true);
}

const BREAKPOINT = new (class extends GutterMarker {
  override readonly elementClass = "has-breakpoint";
})();

function breakpointMarks(state: EditorState): RangeSet<GutterMarker> {
  const lines = state.field(marks).breakpoints.filter((y) => y >= 0 && y < state.doc.lines);
  return RangeSet.of(
    lines.map((y) => BREAKPOINT.range(state.doc.line(y + 1).from)),
    true,
  );
}

export const runMarks: Extension = [
  marks,
  EditorView.decorations.compute([marks, "doc"], pointerMarks),
  gutterLineClass.compute([marks, "doc"], breakpointMarks),
];
