import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dragBlock, grabBlock } from "./block.js";
import { dropBlock, turnArrival } from "./connect.js";
import { editing, engine } from "./editing.test.helper.js";
import { insertCode } from "./into-route.js";

const printed = ({ text }, stdin = "") => engine.run(text, { stdin, maxSteps: 10_000 }).stdout;
const settled = (editor) => new Promise((resolve) => editor.queue.edit(resolve));
const DIAGONAL = "↘\n 1\n  2\n   +\n    .\n     @";

describe("typing into the route", () => {
  test.each([
    ["a row makes way", "12+.@", "llI3*", "12+3*.@"],
    ["blanks are used first", "1  .@", "I2+", "12+.@"],
    ["Backspace takes back what was typed", "12+.@", "llI3*<Backspace><Backspace>", "12+.@"],
    ["and then what was there", "12+3*.@", "4lI<Backspace><Backspace>4-", "12+4-.@"],
    ["X closes the row up", "12+3*.@", "3lXX", "12+.@"],
    ["X takes a count", "12+3*.@", "3l2X", "12+.@"],
    ["a full stop repeats it", "1.@", "I2+<Escape>.", "12+2+.@"],
    ["i overwrites again afterwards", "1.@", "I2<Escape>i3", "13.@"],
    ["a first line for the shell stays", "#!windy\n1.@", "jI2+", "#!windy\n12+.@"],
  ])("%s", (_, source, keys, text) => {
    expect(editing(source).press(keys).text).toBe(text);
  });

  test.each([
    ["on a diagonal", DIAGONAL, "3nI4*", "12 "],
    ["westwards", "    v\n@.21<", "j3lI5+$$", "2 "],
    ["a string, once it is closed", "1.@", 'I"a"+', "98 "],
    ["a jump, with what it jumps over", "1.@", "I#@2+", "3 "],
  ])("%s", (_, source, keys, stdout) => {
    expect(printed(editing(source).press(keys))).toBe(stdout);
  });

  test("the palette types into it too", () => {
    expect(editing("1.@").press("I").click("2+").text).toBe("12+.@");
  });

  test("a text that cannot go in is held, and is not dropped in silence", () => {
    const editor = editing("1.@").press('I2"a');
    expect(editor.text).toBe("12.@");
    expect(editor.status.hint).toMatch(/^2"a is not in yet: .*quote/);
    expect(editor.press("<Escape>").notices).toEqual(['"a could not go into the route, and was left out.']);
  });

  test("a refusal changes nothing, and says why", () => {
    const editor = editing("1v\n .\n @").press("lX");
    expect(editor).toMatchObject({ text: "1v\n .\n @", notices: [expect.stringMatching(/steers the route/)] });
    expect(editor.undo()).toBe(false);
  });

  test("it is one undo, and marks follow their cells there and back", () => {
    const editor = editing("12+.@");
    editor.marks = [0, 3].map((x) => ({ x, y: 0 }));
    const columns = () => editor.marks.map(({ x }) => x);
    editor.press("llI3*4<Backspace><Escape>");
    expect(columns()).toEqual([0, 5]);
    editor.undo();
    expect([editor.text, columns()]).toEqual(["12+.@", [0, 3]]);
    editor.redo();
    expect([editor.text, columns()]).toEqual(["12+3*.@", [0, 5]]);
  });

  test("fast typing gives the same program as slow", async () => {
    const keys = fc.array(fc.constantFrom(..."IIXnl12+.", '"', "gc", "gw", "<Enter>", "<Escape>", "<Backspace>"));
    const law = fc.asyncProperty(fc.constantFrom("12+.@", DIAGONAL), keys, async (source, pressed) => {
      const fast = editing(source, { engineIsSlow: true }).press(pressed.join(""));
      await settled(fast);
      expect(fast.text).toBe(editing(source).press(pressed.join("")).text);
    });
    await fc.assert(law, { seed: 1, numRuns: 60 });
  });

  test.each([
    ["on a route it makes way", "1..@", "", "42 1 "],
    ["in INSERT it goes before the cursor's cell", "1..@", "li", "42 1 "],
    ["on a diagonal", DIAGONAL, "2n", "44 "],
  ])("composed code: %s", (_, source, keys, stdout) => {
    const editor = editing(source).press(keys);
    const code = engine.compose("number", "42");
    editor.queue.edit((edit) => insertCode(edit, code, code.cells.map(({ glyph }) => glyph).join("")));
    expect(printed(editor)).toBe(stdout);
  });

  test("another language has none of these commands", () => {
    expect(editing("***", { language: "wierd" }).press("X").status.hint).toMatch(/^X is no command/);
  });
});

describe("making room", () => {
  test.each([
    ['"ba",,@', "llgc", "ab"],
    [DIAGONAL, "2ngr", "3 "],
    ["1#@.@", "ll3gc", "1 "],
  ])("%s is mended", (source, keys, stdout) => {
    const editor = editing(source).press(keys);
    expect(editor.text).not.toBe(source);
    expect(printed(editor)).toBe(stdout);
  });

  test.each([
    ['"ba",,@', "llgC", "The new column cuts a string at (1, 0)."],
    [DIAGONAL, "2ngR", "The new row cuts a diagonal at (1, 1)."],
    ["1#@.@", "llgC", "The new column cuts a jump at (1, 0)."],
  ])("the raw insertion in %s warns", (source, keys, warning) => {
    expect(editing(source).press(keys).notices).toEqual([warning]);
  });
});

describe("connecting", () => {
  const LOOSE = "1\n\n\n    .@";

  test("the way is shown before it is accepted, and is one undo", () => {
    const editor = editing(LOOSE).press("gw");
    expect(editor).toMatchObject({ text: LOOSE, at: [4, 3], status: { mode: "CONNECT" } });
    expect(editor.caret.connection.preview.cells.length).toBeGreaterThan(0);
    expect(printed(editor.press("<Enter>"))).toBe("1 ");
    expect(editor.status.mode).toBe("NORMAL");
    editor.undo();
    expect(editor.text).toBe(LOOSE);
  });

  test("it takes the ticks that are given", () => {
    const editor = editing(LOOSE).press("gw15<Enter>");
    expect(editor.caret.connection.preview.verdict).toBe("(0, 0) to (4, 3) takes 15 ticks.");
    expect(engine.run(editor.press("<Enter>").text)).toMatchObject({ stdout: "1 ", ticks: 17 });
  });

  test.each([
    ["5>:.1-:v\n       _@", "j7lgwgg0l", "5>:.1-:v\n ^     _@"],
    ["5v\n >:.1-:v\n       _@", "jj7lgwgg0jl", "5v\n >:.1-:v\n ^     _@"],
  ])("a loop is closed onto its arrow from the side that is free: %j", (source, keys, closed) => {
    expect(editing(source).press(`${keys}<Enter>`).text).toBe(closed);
  });

  test("the wind of arrival can be turned", () => {
    const editor = editing(LOOSE).press("gw");
    editor.queue.edit(turnArrival);
    expect(editor.caret.connection.preview.to).toMatchObject({ dx: 1, dy: 1 });
    expect(editor.press("tj").caret.connection.preview.to).toMatchObject({ dx: 0, dy: 1 });
  });

  test.each([
    [LOOSE, "1 "],
    ["12+\n\n\n    .@", "3 "],
    ["12+     sum\n\n\n    .@", "3 "],
  ])("it is the fix for the route that leaves %j", (source, stdout) => {
    expect(printed(editing(source).press("G]gf<Enter>"))).toBe(stdout);
  });

  test("Esc leaves the program as it was", () => {
    expect(editing(LOOSE).press("gw<Escape>")).toMatchObject({ text: LOOSE, status: { mode: "NORMAL" } });
  });

  const dragged = (source, keys, to) => {
    const editor = editing(source).press(keys);
    for (const work of [grabBlock, (edit) => dragBlock(edit, to), dropBlock]) editor.queue.edit(work);
    return editor;
  };

  test("a dragged block keeps its routes, in the drag's own undo step", () => {
    const editor = dragged("1   2+   .@", "4lvl", { x: 4, y: 3 });
    expect(editor.text.split("\n")[3]).toContain("2+");
    expect(printed(editor)).toBe("3 ");
    editor.undo();
    expect(editor.text).toBe("1   2+   .@");
  });

  test("code that no route reached is dropped onto one, but the route is led around a comment", () => {
    expect(dragged("\n\n   12+.@", "jj3lv4l", { x: 0, y: 0 })).toMatchObject({ text: "12+.@", notices: [] });
    const editor = dragged("1      .@\n\n\n  note", "3j2lv3l", { x: 2, y: 0 });
    expect([editor.text.slice(2, 6), engine.run(editor.text)]).toMatchObject(["note", { stdout: "1 ", stderr: "" }]);
  });

  test("if it cannot, the plain move stays, with a notice", () => {
    const editor = dragged("12+ .@", "lvl", { x: 4, y: 0 });
    expect(editor).toMatchObject({ text: "1   2+", notices: [expect.stringMatching(/route through \(1, 0\) is cut/)] });
  });
});

test("two pointers are made to meet", () => {
  const source = "#↓t&:*1+↓\n 6\n 7\n *\n →      +\n         .\n          @";
  const miss = { x: "8", y: "4", by: 2, first: { pointer: 0, name: "IP 0", tick: 11 } };
  expect(printed(editing(source, { miss, stdin: "5" }).press("gM"), "5")).toBe("68 ");
});
