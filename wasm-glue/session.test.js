import { afterEach, expect, test, vi } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const text = (bytes) => new TextDecoder().decode(bytes);
const COUNTDOWN = "5>:.1-:v\n ^     _@";

afterEach(() => vi.restoreAllMocks());

test("a session advances and hands over its output piece by piece", () => {
  const session = engine.open(COUNTDOWN);
  expect(session.advance(4)).toBe("budget");
  expect(text(session.takeOutput())).toBe("5 ");
  expect(session.advance(1000)).toBe("ended");
  expect(text(session.takeOutput())).toBe("4 3 2 1 ");
  expect(session.ending).toMatchObject({ exit: 0 });
});

test("a finished run rewinds, with its output", () => {
  const session = engine.open(COUNTDOWN);
  expect(session.resume().finish().reason).toBe("ended");
  const end = session.tick;
  expect(session.seek(18).finish().reason).toBe("arrived");
  expect(text(session.output().bytes)).toBe("5 4 ");
  expect(session.output(2).from).toBe(2);
  expect([session.ending, session.frontier, session.finished]).toEqual([undefined, end, true]);
});

test("the random winds blow the same way again", () => {
  const session = engine.open(Array(40).fill("~".repeat(40)).join("\n"), { seed: 2n ** 63n + 1n });
  session.seek(200).finish();
  const then = session.describe();
  session.seek(0).finish();
  session.seek(200).finish();
  expect(session.describe()).toEqual(then);
  expect(session.seed).toBe(2n ** 63n + 1n);
});

test("a breakpoint with a condition pauses in both directions", () => {
  const session = engine.open(COUNTDOWN);
  session.setBreakpoints([{ kind: "split" }, { kind: "cell", x: 3, y: 0, condition: "top <= 2" }]);
  expect(session.resume().finish()).toMatchObject({ reason: "breakpoint", breakpoint: 1, event: { tick: 45 } });
  session.resume().finish();
  session.resumeBackwards().finish();
  expect(session.tick).toBe(45);
});

test.each([
  ["windy", "1.@", 0, 0],
  ["wierd", "*\n *\n  *", 1, 1],
  ["wildfire", "@TP", 1, 1],
  ["windmill", "  halt = 1", 1, 1],
])("in %s, includePresent pauses on the first cell, and a plain resume does not", (language, source, x, y) => {
  const session = engine.open(source, { language });
  session.setBreakpoints([{ kind: "cell", x, y }]);
  expect(session.resume(Infinity, { includePresent: true }).finish()).toMatchObject({
    reason: "breakpoint",
    event: { kind: "cell", tick: 0 },
  });
  expect(session.tick).toBe(0);
  expect(session.resume().finish().reason).toBe("ended");
  expect(session.resume(Infinity, { includePresent: true }).finish().reason).toBe("ended");
});

test.each([
  ["hits == 1", 0, 0],
  ["hits == 2", 0, 4],
  ["hits == 2", 4, 4],
  ["hits == 3", 4, 8],
  ["top == 1 and hits == 1", 0, 4],
  ["depth == 4", 8, 8],
])("includePresent keeps to the condition %s from tick %i, and counts each hit once", (condition, from, to) => {
  const session = engine.open(">1<");
  session.setBreakpoints([{ kind: "cell", x: 0, y: 0, condition }]);
  session.seek(from).finish();
  for (let again = 0; again < 2; again++) {
    expect(session.resume(100, { includePresent: true }).finish().reason).toBe("breakpoint");
    expect(session.tick).toBe(to);
  }
});

/** What each output that meets the condition printed. */
function outputsWhere(condition, source, options) {
  const session = engine.open(source, { stdin: "", ...options });
  session.setBreakpoints([{ kind: "output", condition }]);
  const found = [];
  while (session.resume().finish().reason === "breakpoint") {
    const after = session.output().bytes;
    session.seek(session.tick - 1).finish();
    found.push(text(after.subarray(session.output().bytes.length)));
    session.seek(session.tick + 1).finish();
  }
  return found;
}

test.each([
  ["windy", "printed == 'a'", '"a→b",,,@', ["a"]],
  ["windy", "printed > 255", '"a→b",,,@', ["→"]],
  ["windy", "printed < 0", "5.05-.@", ["-5 "]],
  ["windy", "printed > 9999999999999999999999", "9:*:*:*:*:*:.1.@", [`${9n ** 32n} `]],
  ["windy", "printed == 3", '"d">:.1-:v\n   ^     _@', ["3 "]],
  ["wierd", "printed == 'A'", engine.languages[1].example.source, ["A"]],
  ["wierd", "printed != 'A'", engine.languages[1].example.source, []],
  ["wildfire", "printed == 2", "@T.T.T.P", ["\x02"]],
  ["windmill", "printed == 'F'", 'print 1\nprint "Fizz"\nhalt = 1', ["Fizz\n"]],
  ["windmill", "printed < 3", 'print -4\nprint 2.5\nprint ""\nprint 7\nhalt = 1', ["-4\n"]],
])("in %s, the condition %s tests what was printed", (language, condition, source, expected) => {
  expect(outputsWhere(condition, source, { language })).toEqual(expected);
});

test("only a breakpoint on output can test what was printed", () => {
  const error = "only a breakpoint on output can test 'printed'";
  expect([undefined, "output", "cell"].map((kind) => engine.conditionError("printed = 1", kind))).toEqual([
    "",
    "",
    error,
  ]);
  expect(() => engine.open("@").setBreakpoints([{ kind: "halt", condition: "printed = 1" }])).toThrow(error);
});

test("top is a Windmill variable's value even if that was once read unset", () => {
  expect(outputsWhere("top == 5", "a = a ?? 5\nprint a\nhalt = 1", { language: "windmill" })).toEqual(["5\n"]);
});

// Only Windy has several pointers act in one tick. The others wait before they change anything.
test.each([
  ["windy", "#↓t57+.@\n &\n .\n @", "", 3],
  ["windy", "#↓t7.@\n &\n .\n @", "12", 3],
  ["windy", "#↓t t@\n ?\n @", "", 3],
  ["wildfire", "@T.,.P", "", 3],
  ["windmill", "print 1\nprompt a\nprint a\nhalt = 1", "12", 1],
])("in %s, seeking the present undoes a tick that waits for input: %j", (language, source, begun, tick) => {
  const look = (session) => [
    session.tick,
    session.describe({ changes: true }),
    session.output(),
    session.recent(),
    session.inputRead,
  ];
  const [waiting, whole] = [0, 1].map(() => engine.open(source, { language }));
  waiting.feed(begun);
  whole.seek(tick).finish();
  expect(waiting.resume().finish().reason).toBe("input");
  expect(waiting.seek(waiting.tick).finish().reason).toBe("arrived");
  expect(look(waiting)).toEqual(look(whole));
  expect(waiting.family()).toEqual(whole.family());

  whole.feed(begun);
  for (const session of [waiting, whole]) {
    session.feed("3\n");
    session.resume(20).finish();
  }
  expect([look(waiting), waiting.family()]).toEqual([look(whole), whole.family()]);
});

test("the library's messages about limits advise no option of the command", () => {
  for (const source of ['"', "2>:*v\n ^  <"]) {
    const { stderr } = engine.run(source, { maxMemory: 2 ** 20 });
    expect([/memory limit/.test(stderr), stderr.includes("--")]).toEqual([true, false]);
  }
});

test("a long move comes in slices, with progress", () => {
  const session = engine.open(">v\n^<");
  const { reason, progress } = session.seek(1e12).work(1);
  expect(reason).toBe("working");
  expect(progress).toBeCloseTo(session.tick / 1e12, 12);
});

test("it says who printed, who wrote, how often cells ran, and who is lost", () => {
  const session = engine.open("701-0p1.");
  expect(session.resume().finish()).toMatchObject({ reason: "lost", message: expect.stringContaining("(7, 0)") });
  expect(session.recent().lost).toContain("heading east");
  expect([...session.heat({ x: 6, y: 0, width: 3, height: 1 }).counts]).toEqual([1, 1, 0]);
  expect(session.seekPrinter(0).finish().event).toMatchObject({ tick: 8, at: { x: "7", y: "0" } });
  expect(session.seekWriter({ x: -1n, y: "0" }).finish().message).toBe("IP 0 wrote 7 to (-1, 0).");
  expect(session.changes(-1, 0, 2, 1)).toMatchObject([{ x: 0, y: 0, text: "7" }]);
});

test("the family has a life for each pointer", () => {
  const session = engine.open("#@t@");
  session.resume().finish();
  expect(session.family().lives).toEqual([
    { id: 0, name: "IP 0", lane: 0, born: 0, died: 3 },
    { id: 1, name: "IP 1", lane: 1, born: 2, parent: 0, died: 3 },
  ]);
  session.seek(2).finish();
  expect([...session.positions({ x: 1, y: 0, width: 2, height: 1 })]).toEqual([1, 0, 0, -1, 0]);
  expect([session.indexOf(1), session.indexOf(2)]).toEqual([1, undefined]);
});

test("a deep stack and a long value are seen through windows", () => {
  const deep = engine.open(">:1+v\n^   <");
  deep.seek(10_000_004).finish();
  expect(deep.memory(0, { from: 999_999, count: 2 })).toMatchObject({
    size: 1_000_002,
    slots: [{ text: "2" }, { text: "1" }],
  });
  expect(deep.describe({ slots: 2, changes: true }).pointers[0].memory.slots.map((slot) => slot.changed)).toEqual([
    true,
    undefined,
  ]);

  const long = engine.open(`55+${":*".repeat(17)}@`);
  long.seek(37).finish();
  expect(long.describe().pointers[0].memory.slots[0].text.length).toBeLessThan(100);
  expect(long.spell(0, 0, { count: 4 })).toEqual({ length: 131_073, text: "1000" });
});

test("a bad argument is refused by name", () => {
  const session = engine.open("@");
  expect(() => session.seek(-1)).toThrow("tick must be a whole number");
  expect(() => session.seekWriter({ x: 0.5, y: 0 })).toThrow("x must be a whole number");
  expect(() => session.changes(0, 0, 1e5, 1e5)).toThrow("the number of cells");
  expect(() => session.setBreakpoints([{ kind: "output", condition: "top" }])).toThrow("expected one of ==");
  expect(() => session.setBreakpoints([{ kind: "line" }])).toThrow("there is no 'line' breakpoint");
  session.close();
  session.close();
  expect(() => session.tick).toThrow("the session is closed");
});

test("a failed allocation is the memory limit, and the library goes on", async () => {
  const own = await load();
  const bystander = own.open(COUNTDOWN);
  vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("no more memory");
  });
  const hoard = '1."';
  for (let round = 0; round < 2; round++) {
    expect(own.run(hoard)).toMatchObject({
      exit: 1,
      stdout: "1 ",
      stderr: expect.stringContaining("memory limit of 1 GiB"),
    });
  }
  const session = own.open(hoard);
  expect(session.resume().finish().reason).toBe("ended");
  expect(session.ending).toMatchObject({ exit: 1, reason: expect.stringContaining("memory limit") });
  expect(text(session.errors().bytes)).toContain("memory limit");
  expect([session.exhausted, text(session.output().bytes)]).toEqual([true, "1 "]);
  session.close();
  expect(own.open("1".repeat(2 ** 22))).toMatchObject({ exhausted: true, tick: 0, ending: { exit: 1 } });

  expect(own.run("72-.@").stdout).toBe("5 ");
  vi.restoreAllMocks();
  bystander.resume().finish();
  expect(text(bystander.output().bytes)).toBe("5 4 3 2 1 ");
});

test("run ends a flood of output at its limit, and keeps what was written", () => {
  const { exit, stderr, stdoutBytes } = engine.run("99*:*:*:*>:.:.:.:.v\n         ^        <");
  expect([exit, stderr]).toEqual([1, expect.stringContaining("output limit of 256 MiB")]);
  expect(stdoutBytes.length).toBeGreaterThan(2 ** 28);
});
