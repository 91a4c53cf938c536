// Draws the engine's analysis on ordinary text: each token's tone, a wavy line under each problem, and each line's label in the margin.
import { type Extension, RangeSet, RangeSetBuilder, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter, ViewPlugin } from "@codemirror/view";
import type { Analysis, Problem } from "windrose-lang";
import { problemsField } from "../problems.js";

/** An analysis of the very text that the editor holds. */
export const showAnalysis = StateEffect.define<Analysis>();

/** From an edit until the next analysis there is none, and the old marks just move with the text. */
const current = StateField.define<Analysis | undefined>({
  create: () => undefined,
  update: (last, { effects, docChanged }) =>
    effects.find((effect) => effect.is(showAnalysis))?.value ?? (docChanged ? undefined : last),
});

function tonesInView({ state: { doc }, visibleRanges }: EditorView, { tones }: Analysis): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    for (let y = doc.lineAt(from).number - 1; y < doc.lineAt(to).number; y++) {
      const line = doc.line(y + 1);
      let end = line.from;
      for (const { 0: run, 1: tone } of (tones[y] ?? "").matchAll(/(.)\1*/g)) {
        const start = end;
        // A tone is for a code point, which may be two of the text's units.
        for (let i = 0; i < run.length; i++) end += (line.text.codePointAt(end - line.from) ?? 0) > 0xffff ? 2 : 1;
        if (start >= to) break;
        if (end <= from || tone === "p") continue;
        builder.add(Math.max(start, from), Math.min(end, to), Decoration.mark({ class: `tone-${tone}` }));
      }
    }
  }
  return builder.finish();
}

const tones = ViewPlugin.define(
  (view) => ({
    marks: Decoration.none,
    update({ state, startState, changes, viewportChanged }) {
      const analysis = state.field(current);
      if (!analysis) this.marks = this.marks.map(changes);
      else if (viewportChanged || analysis !== startState.field(current)) this.marks = tonesInView(view, analysis);
    },
  }),
  { decorations: ({ marks }) => marks },
);

class LabelMarker extends GutterMarker {
  constructor(
    readonly text: string,
    readonly meaning: string,
    override readonly elementClass: string,
  ) {
    super();
  }

  override eq(other: LabelMarker): boolean {
    return this.text === other.text && this.meaning === other.meaning && this.elementClass === other.elementClass;
  }

  override toDOM(): Node {
    return Object.assign(document.createElement("span"), { textContent: this.text, title: this.meaning });
  }
}

interface LineMarks {
  readonly labels: RangeSet<GutterMarker>;
  readonly tints: DecorationSet;
}

function lineMarksOf(doc: Text, { labels, problems }: Analysis): LineMarks {
  const worst = new Map<number, Problem["severity"]>();
  for (const { y, severity } of problems) if (severity !== "info" && worst.get(y) !== "error") worst.set(y, severity);
  const startOf = (y: number): number => doc.line(y + 1).from;
  return {
    labels: RangeSet.of(
      labels.map(({ y, text, meaning }) =>
        new LabelMarker(text, meaning, `has-${worst.get(y) ?? "none"}`).range(startOf(y)),
      ),
      true,
    ),
    tints: Decoration.set(
      [...worst].map(([y, severity]) => Decoration.line({ class: `has-${severity}` }).range(startOf(y))),
      true,
    ),
  };
}

const lineMarks = StateField.define<LineMarks>({
  create: () => ({ labels: RangeSet.empty, tints: Decoration.none }),
  update({ labels, tints }, { effects, changes, newDoc }) {
    const analysis = effects.find((effect) => effect.is(showAnalysis))?.value;
    return analysis ? lineMarksOf(newDoc, analysis) : { labels: labels.map(changes), tints: tints.map(changes) };
  },
  provide: (field) => EditorView.decorations.from(field, ({ tints }) => tints),
});

const underlines = EditorView.decorations.from(problemsField, (ranges) =>
  Decoration.set(
    ranges
      .filter(({ from, to }) => from < to)
      .map(({ from, to, problem: { severity, message } }) =>
        Decoration.mark({ class: `problem-${severity}`, attributes: { title: message } }).range(from, to),
      ),
    true,
  ),
);

export const analysedText: Extension = [
  current,
  tones,
  underlines,
  lineMarks,
  gutter({ class: "line-labels", markers: ({ state }) => state.field(lineMarks).labels }),
];
