// Questions about a language's glyphs, all answered from its opcode table.
import type { Heading, Language, Opcode } from "windrose-lang";
import { sameHeading } from "./geometry.js";

const tables = new WeakMap<Language, Map<string, Opcode>>();

export function opcodeOf(language: Language, glyph: string): Opcode | undefined {
  let table = tables.get(language);
  if (!table) {
    const opcodes = language.glyphsAreOpcodes ? language.opcodes : [];
    table = new Map(opcodes.flatMap((op) => [...op.glyphs, ...op.aliases].map((spelling) => [spelling, op] as const)));
    tables.set(language, table);
  }
  return table.get(glyph);
}

/** The heading that an arrow sets. */
export const headingOf = (opcode: Opcode | undefined): Heading | undefined =>
  opcode?.exits.length === 1 ? opcode.exits[0] : undefined;

/** The opcode that sends a pointer along exactly these headings. */
export const opcodeWithExits = (language: Language, exits: readonly Heading[]): Opcode | undefined =>
  language.opcodes.find(
    (op) => op.exits.length === exits.length && op.exits.every((exit, i) => sameHeading(exit, exits[i] ?? exit)),
  );

export interface Turned {
  readonly glyph: string;
  /** The branch's exits for zero and non-zero have changed places. */
  readonly swapped: boolean;
}

/** The glyph that does what `glyph` did, once the program is turned or mirrored by `turn`. */
export function turnGlyph(language: Language, glyph: string, turn: (heading: Heading) => Heading): Turned {
  const opcode = opcodeOf(language, glyph);
  if (!opcode || opcode.exits.length === 0 || opcode.exits.length > 2) return { glyph, swapped: false };
  const exits = opcode.exits.map(turn);
  const exact = opcodeWithExits(language, exits);
  const turned = exact ?? opcodeWithExits(language, exits.toReversed()) ?? opcode;
  const alias = opcode.aliases.includes(glyph) ? turned.aliases[0] : undefined;
  return { glyph: alias ?? turned.glyphs[0] ?? glyph, swapped: !exact };
}
