import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { Drawing } from "../drawing/drawing.js";
import { framingOf } from "../program/framing.js";
import { Prose } from "../program/prose.js";
import { cellForProse, proseSize, Spacing } from "./spacing.js";

const engine = await load();

function textOf(source: string, id = "windy") {
  const lines = source.split("\n");
  const language = engine.languages.find((each) => each.id === id);
  return { language, height: lines.length, line: (y) => lines[y], analysis: engine.analyse(source, { language: id }) };
}

const proseOf = (source: string, id?: string) => new Prose(textOf(source, id));
const passages = (source: string, id?: string) => {
  const prose = proseOf(source, id);
  return source.split("\n").flatMap((_, y) => prose.passagesIn(y).map(({ cells }) => cells.join("").trimEnd()));
};

const NOTES = Array(60).fill("  The first pointer prints, and the second one only waits for it to come back again.");
const ANNOTATED = ["1.2.3.4.5.6.7.8@", "", ...NOTES].join("\n");

describe("telling prose from code", () => {
  test.each([
    ["a caption", "1.@\n\nPrints one.", ["Prints one."]],
    ["a comment beside code", "↓ goes down.  Then ends\n@", ["goes down.  Then ends"]],
    ["Korean", "@\n바람이 분다", ["바람이 분다"]],
    ["indents, from the paragraph's margin", "@\n  first\n    second", ["first", "  second"]],
    ["an underline", "@\nTitle\n-----", ["Title", "-----"]],
    ["a table", "@\nt  what   out\n-  -----  ---\n3  print  1", ["t  what   out", "-  -----  ---", "3  print  1"]],
    ["not a lone @", "1.@\n\n     @", []],
    ["not a lone @ under a sentence", "@\nsome words here\n     @", ["some words here"]],
    ["not a column beside a paragraph", "@\n1  some words   H\n2  and more     i", ["some words", "and more"]],
    ["not a string, whole or half typed", '@\n"olleH",,,,,@\n0"dlrow', []],
    ["not opcodes that are letters", "@\n00gp tv", []],
    ["not a word that the route runs", "hello@", []],
    ["not a word that the route flies over", "≫hello @", []],
    ["nothing across the route", "    ↓\nleft right\n    @", ["left", "right"]],
  ])("%s", (_, source, expected) => {
    expect(passages(source)).toEqual(expected);
  });

  test("in other languages, comments are prose and loose wire or lines of code are not", () => {
    expect(passages("# Count up\n@T.\n\nTTtt", "wildfire")).toEqual(["# Count up"]);
    expect(passages("*\n *    a bend\n\n\n\n\n         ****  xxxx", "wierd")).toEqual(["a bend"]);
    expect(passages("print 1 # one", "windmill")).toEqual([]);
  });
});

describe("spacing", () => {
  test("a click on the middle of any cell, as drawn, finds that cell, and no two cells overlap", () => {
    const piece = fc.constantFrom("word", "바람", "😀", " ", "  ", "@", "1", "↓", "→", '"', "---", "\n");
    const law = fc.property(fc.array(piece, { maxLength: 30, size: "max" }), (pieces) => {
      const spacing = new Spacing(proseOf(pieces.join("")), 0.4);
      for (let y = 0; y < 4; y++) {
        for (let x = 0, right = 0; x < 40; x++) {
          const box = spacing.boxOf({ x, y });
          if (box.x < right - 1e-9 || spacing.columnAt(box.x + box.width / 2, y) !== x) return false;
          right = box.x + box.width;
        }
      }
      return true;
    });
    fc.assert(law, { seed: 20261225 });
  });

  test("where cells are bytes, those of one character share its box", () => {
    const spacing = new Spacing(proseOf("*\n\n\n\n\n바람 분다", "wierd"));
    const [first, second, third, next] = [0, 1, 2, 3].map((x) => spacing.boxOf({ x, y: 5 }));
    expect([second, third]).toEqual([first, first]);
    expect(next.x).toBeCloseTo(first.x + first.width);
  });

  test("a passage with a mark in it goes back onto its squares", () => {
    const spacing = new Spacing(proseOf("@\nfirst row\nsecond row"), 0.5, ({ y }) => y === 2);
    expect(spacing.boxOf({ x: 8, y: 1 }).x).toBeCloseTo(0.25 + 8 * 0.301);
    expect(spacing.boxOf({ x: 8, y: 2 })).toEqual({ x: 8, y: 2, width: 1, height: 1 });
  });

  test("the view zooms out a little to show whole lines of prose, but never far", () => {
    const prose = proseOf(ANNOTATED);
    const cell = cellForProse(prose, 0, { cell: 26, width: 640, height: 400 });
    expect(cell).toBe(19);
    expect(new Spacing(prose, proseSize(cell)).widthOf(0, 20) * cell).toBeLessThanOrEqual(640);
    expect(cellForProse(prose, 0, { cell: 20, width: 340, height: 400 })).toBe(20);
  });
});

describe("framing", () => {
  test.each([
    ["leaves out long notes", ANNOTATED, { top: 0, rows: 1, columns: 16 }],
    ["and code quoted in them", `${ANNOTATED}\n\n  1.@`, { top: 0, rows: 1, columns: 16 }],
    ["keeps a caption", "1.@\n\nPrints one.\n", { top: 0, rows: 3, columns: 3 }],
    ["keeps code that is not yet connected", ["1.@", "", "     @", ...NOTES].join("\n"), { rows: 3, columns: 6 }],
    ["ignores blanks at the ends", "1.@     \n      \n", { top: 0, rows: 1, columns: 3 }],
  ])("%s", (_, source, framing) => {
    expect(framingOf(proseOf(source))).toMatchObject(framing);
  });

  test("starts below notes that come first", () => {
    const source = [...NOTES.map((line) => `#${line}`), "@T."].join("\n");
    expect(framingOf(proseOf(source, "wildfire"))).toEqual({ top: 60, rows: 1, columns: 3 });
  });

  test("a picture holds the code, and the whole of a comment beside it", () => {
    const sizeOf = (source: string) => {
      const { language, analysis } = textOf(source);
      return new Drawing(source, language, analysis).size(1);
    };
    expect(sizeOf(ANNOTATED)).toEqual({ width: 18, height: 3 });
    expect(sizeOf(`@ ${"word ".repeat(6)}`)).toEqual({ width: 14, height: 3 });
  });
});
