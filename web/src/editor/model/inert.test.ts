import { expect, test } from "vitest";
import { editing } from "./editing.test.helper.js";

test.each([
  ["the glyph after a jump does not turn the cursor", "", "i#vt67*", "#vt67*"],
  ["nor does an arrow that a key lays", "", "i#<Alt-j>t6", "#↓t6"],
  ["nor does it open a string", "", 'i#"v1', '#"v\n  1'],
  ["a jump that is jumped over is none", "", "i##v1", "##v\n  1"],
  ["a fast pointer jumps one cell further", "", "i≫#v12", "≫ # v1 2"],
  ["a split is no jump", "", "i1tv2", "1tv\n  2"],
  ["a jump in a string is none", "", 'i"#"v1', '"#"v\n   1'],
  ["a v on the route turns, however far out", "", "i1      v2", "1      v\n       2"],
  ["a comment keeps to its row", "1.@", "jjivery even, a < b ^ 2", "1.@\n\nvery even, a < b ^ 2"],
  ["so does one after the halt", "", "i1.@ very", "1.@ very"],
  ["code that is not joined yet turns", "@", "ji>1v2", "@\n>1v\n  2"],
  ["so does a real arrow", "@", "ji↓1", "@\n↓\n1"],
  ["diagonals and gusts are typed in INSERT", "", "i<Alt-n>1<Alt-Shift-l><Alt-.>2", "↘\n 1\n  →≫ 2"],
])("%s", (_, source, keys, text) => {
  expect(editing(source).press(keys).text).toBe(text);
});

test("a comment keeps its v where arrows are made real", () => {
  expect(editing("", { realArrows: true }).press("i#v@ give").text).toBe("#↓@ give");
});

test("the glyph after a jump waits for the route", () => {
  const editor = editing("").press("i");
  editor.analysisIsLate = true;
  expect(editor.press("#↓1").text).toBe("#");
  editor.analysisIsLate = false;
  editor.queue.resume();
  expect(editor.text).toBe("#↓1");
});
