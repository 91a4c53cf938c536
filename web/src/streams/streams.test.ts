import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, toBytes } from "../program/bytes.js";
import { tailOf } from "../run/excerpt.js";
import { cssOf, PLAIN, styleAfter } from "./colours.js";
import { hexPieces } from "./hex.js";
import { offsetAfterKey, spansOf, textPieces } from "./pieces.js";

const excerptOf = (text, from = 0) => ({ from, bytes: toBytes(text) });
const unitsOf = (text) => textPieces(excerptOf(text)).flatMap((piece) => piece.units());
const drawn = (text) =>
  unitsOf(text)
    .map(({ kind, label, text }) => (label ? `[${label}]` : kind === "sequence" ? "" : text))
    .join("");

test.each([
  ["a\0b", "a[NUL]b"],
  ["a\tb\r\n\x7f\x85", "a\tb[CR]\n[DEL][U+0085]"],
  [
    "\ufeffa\u200bb\u202ec\u200dd\ufe0f\u3164\u{e0041}",
    "[U+FEFF]a[U+200B]b[U+202E]c[U+200D]d[U+FE0F][U+3164][U+E0041]",
  ],
  ["\udcff\udce2\udc82a\ufffd", "[\\xFF][\\xE2\\x82]a[U+FFFD]"],
  ["\u0301e\u0301", "[U+0301]e\u0301"],
  ["\x1b[1;31ma\x1b[2J\x1b[3", "a[ESC][2J[ESC][3"],
])("what cannot be seen is marked: %j", (text, expected) => expect(drawn(text)).toBe(expected));

test.each(["바람 → é", "👩‍👩‍👧 ❤️ 1️⃣ 🇰🇷", "می‌خواهم", "สวัสดี", "हिन्दी"])("ordinary text has no marks: %s", (text) =>
  expect(drawn(text)).toBe(text),
);

const FLOODS = ["a", "ab ", "\n", "\t", "\0", "\u0301", "אa", "👩\u200d", "س", "ส", "\udcff", "\x1b[31m", "\x1b[31mx"];

test("whatever is repeated, pieces are small, add up to the text, and know their offsets", () => {
  const pattern = fc.array(fc.constantFrom(...FLOODS), { minLength: 1, maxLength: 4 });
  const law = fc.property(pattern, (parts) => {
    const { bytes } = excerptOf(parts.join("").repeat(6000 / parts.length));
    const pieces = textPieces({ from: 100, bytes });
    expect(pieces.map(({ text }) => text).join("") === decode(bytes)).toBe(true);
    for (const piece of pieces) {
      const units = piece.units();
      const laidOut = units.flatMap(({ kind, text }) => (kind === "sequence" ? [] : text)).join("");
      expect(laidOut.length).toBeLessThan(4200);
      expect(laidOut.replace(/[ -~]/g, "").length).toBeLessThan(540);
      expect(spansOf(units).length).toBeLessThan(520);
      expect(units.map(({ text }) => text).join("") === piece.text).toBe(true);
      const { offset, text } = units.at(-1);
      expect(decode(bytes.subarray(offset - 100, offset))).toSatisfy((rest) => rest.startsWith(text));
    }
  });
  fc.assert(law, { seed: 3, numRuns: 15, examples: FLOODS.map((part) => [[part]]) });
});

test("a piece ends with a line, or else with a word, and colours carry over", () => {
  const endings = (text) => new Set(textPieces(excerptOf(text.repeat(2000))).map((piece) => piece.text.at(-1)));
  expect([endings("one two\n"), endings("seven ")]).toEqual([new Set("\n"), new Set(" ")]);
  expect(unitsOf(`\x1b[1m${"a".repeat(5000)}`).at(-1).style).toEqual({ ...PLAIN, bold: true });
});

test("pieces with the same text differ if their bytes or colours do", () => {
  const identity = (text) => textPieces(excerptOf(text)).at(-1).identity;
  expect(identity("\udcfe")).not.toBe(identity("\udcff"));
  expect(identity(`\x1b[31m${"a".repeat(5000)}`)).not.toBe(identity(`\x1b[32m${"a".repeat(5000)}`));
});

test("a tail begins with a whole character", () => {
  expect(tailOf(excerptOf("a→b"), 3)).toEqual(excerptOf("b", 4));
  expect(tailOf(excerptOf("\udc80b"))).toEqual(excerptOf("\udc80b"));
});

test("the hex view's rows begin at multiples of eight", () => {
  const [piece] = hexPieces(excerptOf("a\0é\n", 14));
  expect(piece.text.split("\n")).toEqual([
    "000008                    61 00        a·",
    "000010  c3 a9 0a                 ···",
    "",
  ]);
  expect(piece.units().find(({ text }) => text === " a9").offset).toBe(17);
  expect(hexPieces(excerptOf("a".repeat(1100))).map(({ lines }) => lines)).toEqual([64, 64, 10]);
  expect(hexPieces(excerptOf("", 3))).toEqual([]);
});

test.each([
  [undefined, "ArrowLeft", 6],
  [undefined, "ArrowRight", 0],
  [undefined, "ArrowUp", undefined],
  [1, "ArrowRight", 4],
  [0, "ArrowLeft", 0],
  [0, "ArrowDown", 5],
  [5, "ArrowUp", 0],
  [1, "End", 6],
  [1, "s", undefined],
])("from byte %s, %s chooses %s", (from, key, to) =>
  expect(offsetAfterKey(textPieces(excerptOf("a→\nbc")), from, key)).toBe(to),
);

test("the keys cross from piece to piece", () => {
  const pieces = hexPieces(excerptOf("a".repeat(600)));
  expect([offsetAfterKey(pieces, 511, "ArrowRight"), offsetAfterKey(pieces, 512, "ArrowUp")]).toEqual([512, 504]);
});

test.each([
  ["1;31", { bold: true, foreground: [205, 49, 49] }],
  ["1;;4", { underline: true }],
  ["107;39", { background: [255, 255, 255] }],
  ["38;5;196;48;5;232", { foreground: [255, 0, 0], background: [8, 8, 8] }],
  ["38;2;1;2;300;3", { foreground: [1, 2, 255], italic: true }],
  ["48:2::1:2:3;4:3", { background: [1, 2, 3], underline: true }],
  ["4;4:0;5", { underline: false }],
])("ESC [ %s m", (parameters, style) => expect(styleAfter(PLAIN, parameters)).toEqual({ ...PLAIN, ...style }));

test("every colour can be read, in both themes and on any background", () => {
  const theme = readFileSync(new URL("../styles/theme.css", import.meta.url), "utf8");
  const [light, dark] = [...theme.matchAll(/--surface: #(\w+)/g)].map(([, hex]) => [...Buffer.from(hex, "hex")]);
  const levels = (css) => css.match(/\d+/g).map(Number);
  const linear = (level) => (level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4);
  const glow = ([red, green, blue]) => 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;
  const contrast = (one, other) => Math.max(glow(one) / glow(other), glow(other) / glow(one));
  for (let i = 0; i < 256; i++)
    for (const codes of [`38;5;${i}`, `48;5;${i}`, `38;5;${i};48;5;${i}`, `7;38;5;${i}`]) {
      const css = cssOf(styleAfter(PLAIN, codes));
      const paper = css.background && levels(css.background);
      expect(contrast(levels(css["--light"]), paper ?? light), codes).toBeGreaterThanOrEqual(4.5);
      expect(contrast(levels(css["--dark"]), paper ?? dark), codes).toBeGreaterThanOrEqual(4.5);
    }
});
