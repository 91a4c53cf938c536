// A font's arrows and punctuation are a few pixels across, but in a program they matter most. So they are drawn as lines.
import type { Language, Spot, Tone } from "windrose-lang";
import { EAST } from "../program/geometry.js";
import { headingOf, opcodeOf } from "../program/glyphs.js";
import { dotAt, type Offset, placed } from "./strokes.js";

type Shape = readonly (readonly [width: number, figure: readonly Offset[]])[];

// biome-ignore format: one shape a line
const SHAPES: Readonly<Record<string, Shape>> = {
  arrow: [[0.07, [[-0.28, 0], [0.28, 0]]], [0.07, [[0.1, -0.18], [0.29, 0], [0.1, 0.18]]]],
  // For `>`, `<`, `^` and `v`, which should still look like what was typed.
  arrowhead: [[0.075, [[-0.17, -0.19], [0.19, 0], [-0.17, 0.19]]]],
  _: [[0.09, [[-0.27, 0.18], [0.27, 0.18]]]],
  "|": [[0.085, [[0, -0.3], [0, 0.3]]]],
  ".": [[0.2, dotAt(0, 0.1)]],
  ",": [[0.19, dotAt(0, 0.06)], [0.07, [[0.06, 0.07], [0.035, 0.18], [-0.06, 0.27]]]],
};

export interface Line {
  readonly width: number;
  readonly points: readonly Spot[];
}

/** The lines that draw a glyph on a cell; undefined if the font should. Punctuation in a string is only text. */
export function shapeOf(language: Language, glyph: string, tone: Tone, at: Spot): Line[] | undefined {
  const opcode = language.layout === "lines" ? undefined : opcodeOf(language, glyph);
  if (!opcode) return undefined;
  const heading = headingOf(opcode);
  let shape = tone === "s" ? undefined : SHAPES[glyph];
  if (heading && glyph > "~") shape = SHAPES.arrow;
  else if (heading && tone === opcode.tone) shape = SHAPES.arrowhead;
  return shape?.map(([width, figure]) => ({ width, points: placed(figure, at, heading ?? EAST) }));
}
