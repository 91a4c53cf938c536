import { expect, test } from "vitest";
import { fromHex, toHex } from "../streams/hex.js";
import { fitsInBox } from "../streams/layout.js";
import { afterEdit, replaceRange } from "./line-ends.js";

test.each(["61 0d ff", "610DFF", "0x61, 0xd,\n0xFF", "\\x61\\x0d\\xff"])("%j is read as hex", (text) =>
  expect(toHex(fromHex(text))).toBe("61 0d ff"),
);

test.each([
  ["61 62g", "'g', after byte 2, is not a hex digit."],
  ["61 620", "Byte 3 needs a second digit."],
])("%j is refused, with the place", (text, fault) => expect(fromHex(text)).toBe(fault));

// The bar is the caret.
test.each([
  ["a\r\nb\r\n", "a\nbc|\n", "a\r\nbc\r\n"],
  ["a\r\nb\rc", "a|b\nc", "ab\rc"],
  ["\r\n\r\n", "\n\n|\n", "\r\n\n\r\n"],
  ["\n\r\n", "|\n", "\r\n"],
  ["\n\r\n", "\n|", "\n"],
  ["a\r\nb", "x|", "x"],
])("editing %j to %j keeps the other line ends", (exact, edited, expected) =>
  expect(afterEdit(exact, edited.replace("|", ""), edited.indexOf("|"))).toBe(expected),
);

test("a paste replaces what the box shows as selected", () => {
  expect(replaceRange("a\r\nb\r\nc", 2, 4, "\r")).toBe("a\r\n\rc");
});

test.each([
  ["a", 65_536],
  ["\n", 4096],
  ["\0", 8192],
  ["\u0301", 2048],
  ["א", 2048],
])("the box lays out so many of %j, and no more", (character, most) =>
  expect([fitsInBox(character.repeat(most)), fitsInBox(character.repeat(most + 1))]).toEqual([true, false]),
);
