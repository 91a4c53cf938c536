import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const [east, south] = [(x, y) => ({ x, y, dx: 1, dy: 0 }), (x, y) => ({ x, y, dx: 0, dy: 1 })];
const edited = (source, edit, options) => engine.reroute(source, edit, options).source;
const insert = (after, text) => ({ kind: "insert", after, text });
const column = (at, count = 1) => ({ kind: "column", at, count });
const printed = (source, stdin = "") => engine.run(source, { stdin, maxSteps: 10_000 }).stdout;

/** Inserts a text glyph by glyph, as an editor does. */
const typed = (source, next, text) =>
  [...text].reduce((last, glyph) => engine.reroute(last.source, insert(last.next, glyph)), { source, next }).source;

const TWINS = "  #↙t↘\n  6   7\n ↘     ↙\n\n\n    *\n    .\n    @";
const NEAR_MISS = "#↓t&:*1+↓\n 6\n 7\n *\n →      +\n         .\n          @";

describe("insert", () => {
  test.each([
    ["fills the blanks ahead", "1   .@", east(0, 0), "2+", "12+ .@"],
    ["pushes what follows into blanks", "1.  v\n    @", east(0, 0), "2+", "12+.v\n    @"],
    ["goes into a string", '"ac",,,@', east(1, 0), "b", '"abc",,,@'],
    ["keeps to the stride", "≫ 1 . @", east(2, 0), "2+", "≫ 1 2 + . @"],
    ["takes a loop that stays in its line", "1.@", east(0, 0), '0"ih">:#,_$', '10"ih">:#,_$.@'],
    ["keeps a #! line and the last line end", "#!windy\n1.@\n", east(0, 0), "2+", "#!windy\n12+.@\n"],
    ["reads a file as it was saved", "\ufeff1.v\r\n  @", east(0, 0), "2", "12.v\n   @"],
  ])("%s", (_, source, after, text, expected) => {
    expect(edited(source, insert(after, text))).toBe(expected);
  });

  test("a detour moves nothing, and stays in ASCII arrows", () => {
    const { source, moves } = engine.reroute("1  #v_7.@\n    >8.@", insert(east(0, 0), "1-0*"));
    expect(moves).toEqual([]);
    expect(source).toMatch(/^[ -~\n]*$/);
    expect(printed(source)).toBe("7 ");
  });

  test("typing lengthens one straight line", () => {
    expect(typed("3>:.1-:v\n ^     _@", east(3, 0), "55+,")).toBe("3>:.55+,1-:v\n ^         _@");
    expect(typed("↘\n 1\n  .\n   @", { x: 1, y: 1, dx: 1, dy: 1 }, "2+3*").replace(/\s/g, "")).toContain("2+3*");
  });

  test("a string is typed between its quotes", () => {
    const { source, inserted, changed, next } = engine.reroute("1,,@", insert(east(0, 0), '""'));
    expect({ inserted, next }).toEqual({
      inserted: [
        { x: 1, y: 0 },
        { x: 2, y: 0 },
      ],
      next: east(2, 0),
    });
    expect(changed).toEqual(inserted);
    expect(typed(source, east(1, 0), "v#")).toBe('1"v#",,@');
  });

  test("IPs that met still meet", () => {
    expect(printed(edited(TWINS, insert({ x: 2, y: 1, dx: -1, dy: 1 }, "1+2*3+")))).toBe("119 ");
  });
});

describe("remove", () => {
  test("closes the gap, in a string too", () => {
    expect(edited("12+.@", { kind: "remove", at: east(2, 0) })).toBe("12.@");
    expect(engine.reroute('"abc",,@', { kind: "remove", at: east(2, 0) })).toMatchObject({
      source: '"ac",,@',
      next: east(2, 0),
    });
  });

  test("leaves a shared instruction to the other route", () => {
    const source = "   v\n\nv  7  <\n\n   >. ^\n.\n@";
    expect(printed(source)).toBe("7 7 ");
    expect(printed(edited(source, { kind: "remove", at: south(3, 2) }))).toBe("0 7 ");
  });
});

describe("room", () => {
  test("a string and a comment stay whole, and moves tell where each cell went", () => {
    const { source, moves } = engine.reroute('1"ab",,.@\n\nno more', column(3, 2));
    expect(source).toBe('1  "ab",,.@\n\n  no more');
    const shiftOf = (x, y) =>
      moves.find((m) => x >= m.x && x < m.x + m.width && y >= m.y && y < m.y + m.height)?.dx ?? 0;
    expect([shiftOf(0, 0), shiftOf(1, 0), shiftOf(8, 0), shiftOf(0, 2)]).toEqual([0, 2, 2, 2]);
  });

  test("a jump is mended, and so is a branch that the given input does not take", () => {
    const source = edited("&#v_1.@\n  >2.@", column(2), { stdin: "0" });
    expect([printed(source, "0"), printed(source, "5")]).toEqual(["1 ", "2 "]);
  });

  test("data keeps its coordinates", () => {
    expect(edited("&$32g,@\n\n   !", column(1, 2))).toBe("&  $32g,@\n\n   !");
  });
});

test("connect tells how long its way takes, and can be told", () => {
  const edit = { kind: "connect", from: east(0, 0), to: east(4, 3) };
  const source = "1\n\n\n    .@";
  for (const ticks of [undefined, 9, 30]) {
    const result = engine.reroute(source, { ...edit, ticks });
    expect(result.ticks).toBe(ticks ?? result.ticks);
    expect(engine.run(result.source, { maxSteps: 100 })).toMatchObject({ stdout: "1 ", ticks: result.ticks + 2 });
  }
});

test("meet delays the early pointer, and keeps its wind", () => {
  const source = edited(NEAR_MISS, { kind: "meet", early: { pointer: 0, tick: 11 }, by: 2 }, { stdin: "5" });
  expect(["5", "0", "12"].map((stdin) => printed(source, stdin))).toEqual(["68 ", "43 ", "187 "]);
});

test("a block that moves stays connected", () => {
  const source = edited("1 2+  .@", { kind: "move", area: { x: 2, y: 0, width: 2, height: 1 }, dx: 0, dy: 2 });
  expect(source.split("\n")[2].slice(2, 4)).toBe("2+");
  expect(printed(source)).toBe("3 ");
});

test.each([
  ["1.@", insert(east(0, 0), '"'), /insert both quotes/],
  ["1.@", insert(east(0, 0), "#"), /together with the glyph to skip/],
  ["1.@", insert(east(0, 0), "v"), /'v' would lead the IP off the route/],
  ["1.@", insert(east(0, 0), "@"), /'@' would stop the IP/],
  ["1.@", insert(east(0, 0), "1\n2"), /one line/],
  ["1.@", insert(south(0, 0), "1"), /no IP leaves \(0, 0\) heading south/],
  ["1v\n @", { kind: "remove", at: east(1, 0) }, /'v' at \(1, 0\) steers/],
  ['"a",@', { kind: "remove", at: east(0, 0) }, /code and string/],
  ["&$60g,@", column(1), /the 'g' at \(4, 0\) may use/],
  ["&&&p 1.@", column(5), /the 'p' at \(3, 0\) may rewrite the route/],
  ["1@\n\n   .", { kind: "connect", from: east(0, 0), to: east(3, 2) }, /'@' at \(1, 0\) is in the way/],
  ["1\n\n     .", { kind: "connect", from: east(0, 0), to: east(5, 2), ticks: 3 }, /in 3 ticks/],
  [NEAR_MISS, { kind: "meet", early: { pointer: 0, tick: 11 }, by: 3 }, /no other IP comes to \(8, 4\) at tick 14/],
  ["12.@", { kind: "move", area: { x: 0, y: 0, width: 1, height: 1 }, dx: 1, dy: 0 }, /same cell/],
  ["@ a note", { kind: "move", area: { x: 0, y: 0, width: 5, height: 1 }, dx: 0, dy: 1 }, /parts the comment/],
  ["1.@", insert(east(2 ** 20, 2 ** 20), "1"), /two million cells/],
  ["1.@", insert({ x: 0, y: 0, dx: 0, dy: 0 }, "1"), /eight directions/],
  ["1.@", insert(undefined, "1"), /after.x must be a whole number/],
  ["1.@", insert(east(0, 0), 1), /text must be a string/],
  ["1.@", column(1, 0), /count must be a whole number from 1/],
  ["1.@", null, /Windy has no edit 'undefined'; it has insert, remove/],
])("a refusal says what is wrong (%#)", (source, edit, message) => {
  expect(() => engine.reroute(source, edit)).toThrow(RangeError);
  expect(() => engine.reroute(source, edit)).toThrow(message);
});

test("a language offers only the edits that it lists", () => {
  for (const { id, name, edits } of engine.languages.slice(1)) {
    expect(edits).toEqual([]);
    expect(() => engine.reroute("", column(0), { language: id })).toThrow(`${name} has no edit 'column'; it has none`);
  }
});

test("a text with half of a surrogate pair is refused, and a whole pair is one glyph", () => {
  expect(() => edited("1.@", insert(east(0, 0), "\ud8002"))).toThrow(/half of a surrogate pair/);
  expect(edited("1.@", insert(east(0, 0), "😀"))).toBe("1😀.@");
});
