import { describe, expect, test } from "vitest";
import { blockOf, dragBlock } from "./block.js";
import { commandsFor } from "./commands.js";
import { editing, engine } from "./editing.test.helper.js";
import { keysToRewrite } from "./rewrite.js";

const RIGHT = "<Shift-ArrowRight>";

describe.each([
  ["NORMAL", "", {}],
  ["INSERT", "i", {}],
  ["BLOCK", "v", {}],
  ["an editor without modes", "", { modeless: true }],
])("in %s", (_, enter, options) => {
  test.each([
    [RIGHT.repeat(3), { x: 0, y: 0, width: 4, height: 1 }],
    [`<Shift-ArrowDown>${RIGHT}${RIGHT}<Shift-ArrowLeft>`, { x: 0, y: 0, width: 2, height: 2 }],
    ["<Shift-End>", { x: 0, y: 0, width: 9, height: 1 }],
    ["<Shift-End><Shift-Home>", { x: 0, y: 0, width: 1, height: 1 }],
    ["<Mod-Shift-ArrowRight>", { x: 0, y: 0, width: 6, height: 1 }],
    ["<Mod-Shift-End>", { x: 0, y: 0, width: 1, height: 2 }],
    ["<Shift-PageDown>", { x: 0, y: 0, width: 1, height: 17 }],
  ])("%s only selects", (keys, block) => {
    const editor = editing("1234 6789\nab", options).press(enter + keys);
    expect(editor).toMatchObject({ text: "1234 6789\nab", caret: { mode: "block" } });
    expect(blockOf(editor.caret)).toEqual(block);
  });

  test.each([
    ["<Delete>", "  3"],
    ["<Backspace>", "  3"],
    ["<Alt-ArrowRight>", " 12"],
    ["<Alt-ArrowDown><Alt-ArrowUp>", "123"],
    ["<Delete><Mod-z><Mod-y>", "  3"],
  ])("%s on a selection gives %j", (keys, text) => {
    expect(editing("123", options).press(enter + RIGHT + keys).text).toBe(text);
  });

  test("buttons erase, undo and redo, and the status says when they can", () => {
    const editor = editing("12", options).press(enter);
    expect(editor.status).toMatchObject({ canUndo: false, canRedo: false });
    expect(editor.choose("erase")).toMatchObject({ text: " 2", status: { canUndo: true, canRedo: false } });
    expect(editor.choose("undo")).toMatchObject({ text: "12", status: { canUndo: false, canRedo: true } });
    expect(editor.choose("redo").text).toBe(" 2");
  });

  test("gust and calm have keys", () => {
    expect(editing("", options).press(`${enter}<Alt-.><Alt-,>`).text).toBe("≫ ≪");
  });
});

describe("habits from ordinary editors", () => {
  test.each([
    ["typing replaces a selection", "12345", `${RIGHT}${RIGHT}d`, "d  45"],
    ["a plain arrow key drops the selection", "12345", `${RIGHT}<ArrowRight>d`, "12d45"],
    ["End goes past the last glyph", "12", "<End>3", "123"],
    ["Ctrl and an arrow key go by words", "12 45 78", "<Mod-ArrowRight><Mod-ArrowRight><Mod-ArrowLeft>x", "12 x5 78"],
    ["Ctrl+Backspace blanks a word", "", "12 345<Mod-Backspace>6", "12 6"],
    ["Backspace goes back over Enter", "", "12<Enter>3<Backspace><Backspace>4", "124"],
    [
      "Backspace takes away the rows that typing added",
      "a",
      "<ArrowDown><ArrowDown>v12<Backspace><Backspace><Backspace>",
      "a",
    ],
    ["and only those", "a\n", "<ArrowDown>v1<Backspace><Backspace>", "a\n"],
    ["so does Delete", "a", "<PageDown>1<ArrowLeft><Delete>", "a"],
  ])("%s", (_, source, keys, text) => {
    expect(editing(source, { modeless: true }).press(keys).text).toBe(text);
  });

  test("typing over a selection is one undo step", () => {
    expect(editing("123", { modeless: true }).press("<Mod-a>ab<Mod-z>").text).toBe("123");
  });

  test("a program typed in NORMAL on an empty grid gets told how to type", () => {
    const editor = editing("").press("67*.@");
    expect(editor).toMatchObject({ text: "", status: { explains: true, hint: expect.stringContaining("i to type") } });
    expect(editor.notices.at(-1)).toContain("Press i");
    expect(editor.press("i").status.explains).toBe(false);
  });
});

describe("habits from Vim", () => {
  test.each([
    [":w<Enter>", "saved"],
    [":x<Enter>", "saved"],
    [":wq<Backspace>a<Enter>", ":wa"],
    ["/foo<Enter>", "search"],
    ["u", "z undoes"],
    ["yy", "c copies"],
    ["yyp", "Nothing has been copied"],
    ["vlp", "Nothing has been copied"],
    ["dw", "x blanks"],
    ["diw", "x blanks"],
    ["dfx", "x blanks"],
    ["fx", "fx is no command"],
    ["ma", "ma is no command"],
    ['"ap', "Nothing has been copied"],
    ["cc", "cc is no command"],
    ["s", "i to type"],
    ["V", "v starts"],
    ["ㅓ", "ㅓ is no command"],
    ["<Alt-ArrowLeft>", "shift a block"],
    ["<Ctrl-r>", "nothing to redo"],
    ["<Backspace>", "no cell behind"],
  ])("%s changes nothing, and the status line says %j", (keys, hint) => {
    const editor = editing("abc def\nghi").press(keys);
    expect(editor.text).toBe("abc def\nghi");
    expect(editor.status.hint).toContain(hint);
  });

  test.each([
    ["i9<Ctrl-[>lx", "92 45"],
    ["i9<Ctrl-c>lx", "92 45"],
    ["xz<Ctrl-r>", " 2345"],
    ["cwodd<Escape>", "odd45"],
    ["Rxo<Escape>", "xo345"],
    ["A6<Escape>", "123456"],
    ["$<Backspace>r.", "123.5"],
    ["i9<Escape><Backspace>", "92345"],
    ["L<Backspace>", " 2345"],
    [":x<Escape>x", " 2345"],
  ])("%s makes %j", (keys, text) => {
    expect(editing("12345").press(keys).text).toBe(text);
  });
});

describe("the typing direction", () => {
  test("a palette click in NORMAL goes the way the route does", () => {
    expect(editing("↓\n1\n2\n@").press("j").click("78").text).toBe("↓\n7\n8\n@");
  });

  test("one that was just chosen outweighs the route, until the cursor moves", () => {
    const source = "↘\n 1\n  2\n   @";
    expect(editing(source).press("Ntli78").text).toBe("↘\n 78\n  2\n   @");
    expect(editing(source).press("ntl").click("78").text).toBe("↘\n 78\n  2\n   @");
    expect(editing(source).press("tlni78").text).toBe("↘\n 7\n  8\n   @");
  });

  test("keys behind one that waits for the route keep their order, and learn late whether they are commands", () => {
    const editor = editing("↓\n1\n2");
    editor.analysisIsLate = true;
    for (const [key, command] of ["оj", "шi", "шi", "чx"]) editor.queue.press(key, command);
    expect(editor).toMatchObject({ text: "↓\n1\n2", at: [0, 1] });
    editor.analysisIsLate = false;
    editor.queue.resume();
    expect(editor.text).toBe("↓\nш\nч");
  });
});

describe("turning a block that is off the route", () => {
  test.each([
    ["a string", '"evol"↓', "F", '"evol"↑'],
    ["a string of nothing but arrows", '→"<v>"', "f", '">v<"←'],
    ["a comment", "move a_b > c", "F", "move a_b > c"],
    ["a comment with a real arrow in it", "a → b", "f", "b → a"],
    ["code beside a comment", "↓ even  v", "F", "↑ even  ^"],
    ["code", ">1v", "F", ">1^"],
  ])("%s", (_, row, key, turned) => {
    expect(editing(`@\n${row}`).press(`jv$${key}`).text).toBe(`@\n${turned}`);
  });

  test.each(['"<v"', "love"])("%s is still text when it is selected again after a rotation", (row) => {
    expect(editing(`@\n${row}`).press("jv$r<Escape>gg0jv3jf").text).toBe(["@", ...row].join("\n"));
  });

  test("a second flip takes back the notice about swapped exits", () => {
    const editor = editing("0_1.@").press("v$ff");
    expect(editor.text).toBe("0_1.@");
    expect(editor.notices).toEqual([expect.stringContaining("swapped"), "Every branch has its meaning back."]);
  });
});

test("] goes through the problems, and round", () => {
  const editor = editing("1⇒2⇒3⇒@");
  expect([..."]]]]"].map((key) => editor.press(key).at[0])).toEqual([1, 3, 5, 1]);
  expect(editing("1.@").press("]").status.hint).toContain("no other problem");
});

test("what was copied in one program is pasted in another", () => {
  const register = { text: "" };
  editing("12", { register }).press("vlc");
  expect(editing("abc", { register }).press("lp").text).toBe("a12");
});

test("a drag stops at the edge, uncovers what it passed, and is one undo step", () => {
  const editor = editing(" ab cd").press("lvl");
  for (const x of [4, -3, 6]) editor.queue.edit((edit) => dragBlock(edit, { x, y: 0 }));
  expect(editor.text).toBe("    cdab");
  expect(editor.press("z").text).toBe(" ab cd");
});

test("the commands for speed come from the opcode table", () => {
  const found = (id: string, word: string) =>
    commandsFor(engine.languages.find((language) => language.id === id))
      .filter(({ title, words }) => `${title} ${words}`.includes(word))
      .map(({ keys }) => keys[0]);
  expect([found("windy", "speed"), found("windy", "gust")]).toEqual([
    ["g>", "g<"],
    ["g>", "g<"],
  ]);
  expect(found("wildfire", "speed")).toEqual([]);
  expect(editing("").press("2g>g<").text).toBe("≫ ≫  ≪");
});

test.each([
  ["", "", "한", "한"],
  ["he", "", "hello", "llo"],
  ["he", "", "he", ""],
  ["teh", "", "the", "<Backspace><Backspace>he"],
  ["h", "lo", "helo", "e"],
  ["a😀", "", "a", "<Backspace>"],
])("a keyboard that takes up %j|%j and hands back %j types %j", (before, after, text, keys) => {
  expect(keysToRewrite({ before, after }, text).join("")).toBe(keys);
});
