import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const analyse = (source, options) => engine.analyse(source, options);
const problemsOf = (source, options) => analyse(source, options).problems;

/** Each segment as "x,y arrow count", then "/stride" and "@speed" where they are not 1. */
function segmentsOf(source) {
  const { route } = analyse(source);
  return Array.from({ length: route.length / 7 }, (_, segment) => {
    const [x, y, dx, dy, stride, count, speed] = route.subarray(7 * segment);
    const arrow = "↖↑↗←·→↙↓↘"[3 * (dy + 1) + dx + 1];
    return `${x},${y} ${arrow} ${count}${stride > 1 ? `/${stride}` : ""}${speed > 1 ? `@${speed}` : ""}`;
  });
}

describe("the route", () => {
  test.each([
    ["ends with a still segment at a halt", "12@", ["0,0 → 2", "2,0 · 1"]],
    ["ends one cell outside the text when it leaves", "1↓", ["0,0 → 1", "1,0 ↓ 2"]],
    ["takes both ways of a branch", "↓\n_@", ["0,0 ↓ 1", "0,1 → 1", "1,1 · 1", "0,1 ← 2"]],
    ["jumps at a trampoline", "#@1@", ["0,0 → 1/2", "2,0 → 1", "3,0 · 1"]],
    ["lengthens its stride with the speed", "≫@1@≪@", ["0,0 → 2/2@2", "4,0 → 1", "5,0 · 1"]],
    ["goes straight through a string", '"↓@"@', ["0,0 → 4", "4,0 · 1"]],
    ["starts below a #! line", "#!windy\n1@", ["0,1 → 1", "1,1 · 1"]],
  ])("%s", (_, source, segments) => expect(segmentsOf(source)).toEqual(segments));

  test("turbulence sends it all eight ways", () => expect(segmentsOf("~")).toHaveLength(8));

  test("takes the wind that a collision makes", () => {
    const source = "#↓t↓\n ↘ ↙\n\n  @";
    expect(engine.run(source, { maxSteps: 99 }).exit).toBe(0);
    expect(analyse(source)).toMatchObject({ problems: [], doubt: "" });
    expect(segmentsOf(source)).toEqual(expect.arrayContaining(["2,2 ↓ 1", "2,3 · 1"]));
  });

  test("is in doubt only if a p is on it", () => {
    expect(analyse("p@").doubt).toMatch(/^p may change/);
    expect(analyse('"p"@ p').doubt).toBe("");
  });

  test("is bounded on a large random program, and says so", () => {
    const glyphs = [..."→↗↑↖←↙↓↘~#t≫≪_|1 "];
    let state = 1;
    const next = () => {
      state = (state * 48271) % 2147483647;
      return glyphs[state % glyphs.length];
    };
    const rows = Array.from({ length: 500 }, () => `~${Array.from({ length: 499 }, next).join("")}`);
    const { route, doubt, problems, tones } = analyse(rows.join("\n"));
    expect(route.length / 7).toBeLessThan(70_000);
    expect(doubt).toMatch(/too many routes/);
    expect(problems.length).toBeLessThanOrEqual(100);
    expect(tones.at(-1)[0]).toBe("w");
  });

  test("says when a loop outgrows the speeds that it follows", () => {
    expect(analyse("≫".repeat(600_000)).doubt).toMatch(/Speeds keep growing/);
  });

  test("costs no more for one long row above many short ones", () => {
    expect(segmentsOf(`↘${" ".repeat(99_999)}${"\n".repeat(99_999)}`)).toEqual(["0,0 ↘ 100001"]);
  });
});

describe("tones", () => {
  test.each([
    ["cells out of reach are comments", "1.@ 2+2", ["lifcccc"]],
    ["cells flown over are comments", "≫1.1@", ["ecicf"]],
    ["a string may run diagonally", '↘\n "\n1 1\n   "\n    @', ["w", "cs", "ccs", "cccs", "ccccf"]],
    ["a #! line is a comment", "#!1\n@", ["ccc", "f"]],
    ["an emoji is one cell", '"🌬"@', ["sssf"]],
  ])("%s", (_, source, tones) => expect(analyse(source).tones).toEqual(tones));
});

describe("problems", () => {
  test("an empty program has none", () => {
    for (const source of ["", " \n ", "#!windy", "#!windy\n"]) expect(problemsOf(source)).toEqual([]);
  });

  test("a route that leaves is marked on the last cell that acts", () => {
    expect(problemsOf("12.   ")).toMatchObject([
      { x: 2, y: 0, message: expect.stringMatching(/^The IP leaves .* east/) },
    ]);
  });

  test("an open string is marked on its quote", () => {
    expect(problemsOf('1"ab@')).toMatchObject([{ x: 1, message: expect.stringMatching(/no closing quote/) }]);
  });

  test("a child that leaves is marked on its split", () => {
    expect(problemsOf(" t@")).toMatchObject([{ x: 1, message: expect.stringMatching(/born here .* west/) }]);
  });

  test.each([
    ["a trampoline over an arrow", "#v", 0, 0],
    ["a trampoline over an arrow of the same wind", "#>", 0, 0],
    ["a trampoline over a digit", "1#2", 1, 0],
    ["a gust, a calm and a gust", "≫1≪≫3", 3, 0],
    ["a string", '"a#"', 3, 0],
    ["an unknown glyph", "1 x", 0, 0],
    ["a turn into the middle of a column", "#1↓\n  #\n  ↓", 2, 1],
    ["a collision", "#↓t↓\n ↘ ↙\n\n ", 2, 2],
  ])("after %s, the mark and the run's hint name the same cell", (_, source, x, y) => {
    expect(problemsOf(source).filter(({ message }) => message.includes("leaves"))).toMatchObject([{ x, y }]);
    expect(engine.open(source).resume().finish().message).toContain(`left the program from (${x}, ${y})`);
  });

  test("the hint does not name a cell that was written behind the IP", () => {
    expect(engine.open('t"1"01-0p@').resume().finish().message).toContain("IP 1 left the program from (0, 0)");
  });

  test.each([
    ["title: Gale\nbpm: 90\n---\n1.@", "1.@"],
    ["title: 바람 🌬\r\n\r\nbpm:90\r\n--- \r\n\r\n\r\n 1.@\r\n", " 1.@\n"],
    ["---\ntitle: Gale\n---\n1.@", "1.@"],
    ["title: Gale\n---", ""],
  ])("a song's header is one problem, whose fix removes it: %j", (source, rest) => {
    const problems = problemsOf(source);
    expect(problems).toMatchObject([
      { x: 0, y: 0, message: expect.stringContaining("windy-aria"), fix: { replacement: "" } },
    ]);
    const { x, y } = problems[0].end;
    expect(source.split(/\r?\n/).slice(y).join("\n").slice(x)).toBe(rest);
  });

  test.each(["v:\n---\n@", "---\n---\n@", "title: Gale\n1.@\n---", "title: Gale"])(
    "%j has no song's header",
    (source) => {
      expect(problemsOf(source).filter(({ end }) => end)).toEqual([]);
    },
  );

  test("IPs that meet head-on do not leave, though in v0 they do", () => {
    const source = "#↓  t  ↓\n →#   #←";
    expect(engine.run(source, { maxSteps: 99 }).exit).toBe(0);
    expect(problemsOf(source)).toEqual([]);
    expect(problemsOf(source, { dialect: "v0" })).not.toEqual([]);
  });

  test("a sure trap is an error, and one behind a branch a warning", () => {
    expect(problemsOf("1≪")).toMatchObject([{ x: 1, severity: "error", fix: { replacement: " " } }]);
    expect(problemsOf("&#@_≪")).toMatchObject([{ x: 4, severity: "warning" }]);
    expect(problemsOf("≫ ≪@")).toEqual([]);
  });

  test("neighbouring unknown glyphs on a route are one problem", () => {
    expect(problemsOf("1abc@")).toMatchObject([{ x: 1, length: 3, fix: { replacement: "   " } }]);
  });

  test("a glyph that a string also uses gets no fix", () => {
    expect(problemsOf('"a"↓\n ↑ ←')[0]).not.toHaveProperty("fix");
  });

  test.each([...'⇒→➡→»≫−-“"”"\u00a0 ＋+'.matchAll(/(.)(.)/gu)].map((match) => match.slice(1)))(
    "%s can be replaced with %s",
    (glyph, replacement) => expect(problemsOf(`${glyph}@`)).toMatchObject([{ x: 0, length: 1, fix: { replacement } }]),
  );

  test("in v0, ≫ is unknown and » is not taken for it", () => {
    const [gust, guillemet] = problemsOf("≫ »@", { dialect: "v0" });
    expect(gust.message).toMatch(/no opcode in v0/);
    expect(guillemet.fix.replacement).toBe(" ");
  });

  test("comments and strings may hold anything but tabs and variation selectors", () => {
    expect(problemsOf('"a⇒“"@ “b” − ≪')).toEqual([]);
    expect(problemsOf('"\t"@ ➡\uFE0F')).toMatchObject([
      { x: 1, fix: { replacement: " " } },
      { x: 6, fix: { replacement: "" } },
    ]);
  });

  test("many of one kind do not hide another", () => {
    const problems = problemsOf(`${"\t".repeat(500)}≪`);
    expect(problems).toHaveLength(51);
    expect(problems.at(-1).severity).toBe("error");
  });
});
