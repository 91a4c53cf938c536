import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { commandsFor } from "./commands.js";
import { editing, engine } from "./editing.test.helper.js";

const COMMANDS = commandsFor(engine.languages[0]);

describe("moving", () => {
  test.each([
    ["3l2j", [3, 2]],
    ["4nyub", [3, 3]],
    ["hky", [0, 0]],
    ["$", [6, 0]],
    ["10l0", [0, 0]],
    ["3w", [1, 2]],
    ["G", [0, 2]],
    ["5nGgg", [0, 0]],
    ["7G", [0, 7]],
    ["tn2 ", [2, 2]],
    ["5g<Escape>l", [1, 0]],
  ])("%s goes to %j", (keys, at) => {
    expect(editing("😀b cd e\n\n x\n").press(keys).at).toEqual(at);
  });
});

describe("changing", () => {
  test.each([
    ["typing overwrites", "abcd", "lixy", "axyd"],
    ["an arrow turns the typing direction", "", "i1↘2←3", "1↘\n  2\n  3←"],
    ["but not inside a string", "", 'i"v"v1', '"v"v\n   1'],
    ["nor inside a string that was there", '"abc"@', "2liv1", '"av1"@'],
    ["nor after a, on its opening quote", '"abc"@', "av1", '"v1c"@'],
    ["Backspace retraces round corners", "", "i1↓2→3<Backspace><Backspace><Backspace><Backspace>45", "145"],
    ["Enter goes under where typing began", "", "2li12<Enter>3<Enter>4", "  12\n  3\n  4"],
    ["INSERT follows the route", "↓\n1\n2\n@", "ji78", "↓\n7\n8\n@"],
    ["and its speed", "≫ 1 2 @", "2li78", "≫ 7 8 @"],
    ["typing a gust lengthens the stride", "", "i≫1≪23", "≫ 1 ≪23"],
    ["capitals lay arrows and follow them", "", "2LNJ", "→→↘\n   ↓"],
    ["o and O open rows", "a\nb", "o1<Escape>O2", "a\n2\n1\nb"],
    ["x blanks without closing up", "abcd", "l2x", "a  d"],
    ["r replaces, by count", "abcd", "3r😀", "😀😀😀d"],
    ["an emoji is one cell", "😀😀c", "lix", "😀xc"],
    ["a variation selector is never written", "", "i↘\ufe0f1", "↘\n 1"],
    ["dd deletes rows, and p brings them back", "a\nb\nc", "2ddjp", "c\na\nb"],
    ["columns come and go", "abc\nd\nefg", "ldcgC", "a c\nd\ne g"],
    [". repeats a command with its count", "", "2L.", "→→→→"],
    [". repeats typing", "", "i12<Escape>j.", "12\n  12"],
    ["a copied block is pasted as a rectangle", "ab\nc\nxxxx\nxxxx", "vncjjlp", "ab\nc\nxabx\nxc x"],
    ["a cut block leaves blanks", "abc\ndef", "vjd", " bc\n ef"],
    ["a shifted block uncovers what it passed over", "ab cd", "vl5L", "   cdab"],
    ["rotation remaps arrows and keeps the corner", " →↗>", "lv2lr", " ↓\n ↘\n v"],
    ["a flip mirrors arrows", "→1↘", "v2lf", "↙1←"],
    ["so does the other flip", "↓\n1\n↗", "v2jF", "↘\n1\n↑"],
    ["text in a string is not remapped", '"v>"@', "v4lf", '@">v"'],
    ["blanking everything empties the program", "a\nb\n", "<Mod-a><Delete>", ""],
  ])("%s", (_, source, keys, expected) => {
    expect(editing(source).press(keys).text).toBe(expected);
  });

  test("a branch whose exits end up swapped gets a notice with its place", () => {
    expect(editing("1_").press("vlr")).toMatchObject({ text: "1\n|", notices: [] });
    expect(editing("1\n|").press("vjr")).toMatchObject({ text: "_1", notices: [expect.stringContaining("(0, 0)")] });
  });

  test("ASCII arrows can become real ones, outside strings", () => {
    expect(editing("", { realArrows: true }).press('i>"<"v').text).toBe('→"<"↓');
  });

  test("with modes off, Esc stays in INSERT", () => {
    expect(editing("", { modeless: true }).press("1<Escape>j").text).toBe("1j");
  });

  test("typing off the edge says so, and making room keeps the program working", () => {
    expect(editing("").press("i↑").notices).toHaveLength(1);
    for (const source of ["12+.@", "#!/usr/bin/env windy\n12+.@"]) {
      expect(engine.run(editing(source).press("gm2gm").text, { maxSteps: 99 })).toMatchObject({
        stdout: "3 ",
        exit: 0,
      });
    }
  });

  test.each([
    ["wierd", "*\n *", "*\n *\n  *\n   *"],
    ["wildfire", "@T", "\n\n  @T"],
  ])("making room in %s leads to the old start only if runs start on the first cell", (language, source, moved) => {
    expect(editing(source, { language }).press("2gm").text).toBe(moved);
  });

  test("a block too large to lift is refused", () => {
    expect(editing("a").press("lv9999nd")).toMatchObject({ text: "a", notices: [expect.stringContaining("at most")] });
  });

  test("where cells are bytes, a wide character is overwritten whole", () => {
    expect(editing("aéb", { language: "wierd" }).press("2lr*").text).toBe("a *b");
    expect(editing("", { language: "wierd" }).press("2NL").text).toBe("*\n *\n  *");
  });

  test("each command is an undo step of its own", () => {
    const editor = editing("").press("L2LJ");
    editor.undo();
    expect(editor.text).toBe("→→→");
    editor.undo();
    expect(editor.text).toBe("→");
  });

  test("a typed run is one undo step, and undo puts the cursor back", () => {
    const editor = editing("").press("i12<Escape>ji3v4 5<Backspace>6<Escape>9j");
    editor.undo();
    expect(editor).toMatchObject({ text: "12", at: [2, 1] });
  });
});

describe("laws", () => {
  const seeded = { seed: 20261225, numRuns: 150 };
  const row = fc.array(fc.constantFrom(...'  →↗↑↖←↙↓↘><^v_|1"😀t≫'), { maxLength: 6 }).map((cells) => cells.join(""));
  const sources = fc.array(row, { minLength: 1, maxLength: 6 }).map((rows) => rows.join("\n"));
  const keysOf = (commands) =>
    fc.array(fc.constantFrom("2", ...commands.flatMap(({ keys }) => keys)), { maxLength: 25 });
  const withoutLongCounts = (keys: string[]) => keys.join("").replace(/\d+/g, (count) => count[0]);
  const trimmed = (text: string) => text.replace(/ +$/gm, "").trimEnd();

  test("undo restores, and redo returns", () => {
    const law = fc.property(sources, keysOf(COMMANDS).map(withoutLongCounts), (source, keys) => {
      const editor = editing(source).press(keys);
      while (editor.redo());
      const edited = editor.text;
      while (editor.undo());
      expect(editor.text).toBe(source);
      while (editor.redo());
      expect(editor.text).toBe(edited);
    });
    fc.assert(law, seeded);
  });

  test("moving never edits", () => {
    const moves = keysOf(COMMANDS.filter(({ group, id }) => group === "Move" || id === "block")).map(withoutLongCounts);
    fc.assert(
      fc.property(sources, moves, (source, keys) => editing(source).press(keys).text === source),
      seeded,
    );
  });

  test.each(["rrrr", "ff", "FF", "NY"])("%s changes nothing in any block", (keys) => {
    const steps = fc.stringMatching(/^[jl]{0,5}$/);
    const law = fc.property(sources, steps, steps, (source, toCorner, across) => {
      expect(trimmed(editing(source).press(`${toCorner}v${across}${keys}`).text)).toBe(trimmed(source));
    });
    fc.assert(law, seeded);
  });

  test("every key does something that can be seen, or says why not", () => {
    const named = ["<Enter>", "<Mod-Delete>", "<Alt-Shift-ArrowLeft>", "<Shift-Home>", "<Ctrl-r>"];
    const ascii = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
    const bound = COMMANDS.flatMap(({ keys }) => keys.filter((key) => /^<.+>$/.test(key)));
    const keys = fc.array(fc.constantFrom(...ascii.filter((key) => !/[2-9]/.test(key)), ...named, ...bound, "ㅓ"), {
      maxLength: 12,
    });
    const law = fc.property(sources, fc.boolean(), keys, (source, modeless, pressed) => {
      const editor = editing(source, { modeless });
      const seen = () =>
        JSON.stringify([editor.text, editor.status, editor.caret.anchor, editor.notices, editor.asked]);
      for (const key of pressed) {
        const before = seen();
        editor.queue.press(key);
        expect(seen() !== before || editor.status.explains, key).toBe(true);
      }
    });
    fc.assert(law, seeded);
  });

  test("any command can be performed by id in any mode, and never silently", () => {
    for (const { id } of COMMANDS) {
      for (const mode of ["", "i", "vn", "i<Shift-ArrowRight>"]) {
        const editor = editing("1↘ \n2 3").press(mode);
        const seen = () => JSON.stringify([editor.text, editor.status, editor.notices, editor.asked]);
        const before = seen();
        editor.choose(id);
        expect(seen(), `${id} after ${mode}`).not.toBe(before);
      }
    }
  });

  test("no key has two commands in one mode", () => {
    const bindings = COMMANDS.flatMap(({ keys, modes }) =>
      keys.flatMap((key) => modes.map((mode) => `${mode} ${key}`)),
    );
    expect(bindings).toEqual([...new Set(bindings)]);
  });
});

test.each(["insert", "append", "open-below"])(
  ". never replays as commands what was typed after %s in the menu",
  (id) => {
    const editor = editing("abc\ndef").press("x").choose(id).press("dd.<Escape>");
    const typed = editor.text;
    expect(editor.press(".").text).toBe(typed);
  },
);
