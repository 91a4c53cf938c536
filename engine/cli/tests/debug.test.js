import { describe, expect, test } from "vitest";
import { builds, inCheckout, looping, save } from "./harness.js";

save("twins.wnd", "→1.2.3t4.5.6←@");
save("count.wnd", looping("", "1+:."));
save("add.wnd", "&&+.@");

describe.each(builds)("without a terminal, the $name debugger", ({ windy }) => {
  /** The picture after each command; the first is the one at the start. */
  function pictures(args, ...commands) {
    const { stdout, stderr, exit } = windy(["debug", ...args.split(" ")], { input: commands.join("\n") });
    expect(stderr).toBe("");
    const all = stdout.split(/^> \n/m).slice(0, -1);
    return { all, last: all.at(-1), ticks: all.map((text) => Number(/^tick (\d+)/.exec(text)?.[1])), exit };
  }

  test("steps on Enter or s, goes back, and continues", () => {
    const { all, ticks, exit } = pictures("twins.wnd", "", "s 7", "u", "c", "g 3", "q", "s");
    expect([ticks, exit]).toEqual([[0, 1, 8, 7, 18, 3], 0]);
    expect(all[3]).toContain("→ 1 . 2 .[3]t[4]. 5");
    expect(all[3]).toMatch(/IP 0 at \(7, 0\) → speed 1\n.*: 3\nIP 1 at \(5, 0\) ← speed 1/);
    expect(all[4]).toContain("stdout| 1 2 4 3 5 2 6 1 5 2\n");
    expect(all[5]).toContain("stdout| 1\n");
  });

  test("pauses at breakpoints in both directions", () => {
    const { all, ticks } = pictures("count.wnd", "b 4 0 if top > 2", "c", "c", "rc", "d", "b output", "rc");
    expect(ticks).toEqual([0, 0, 28, 40, 28, 28, 28, 17]);
    expect(all[2]).toContain("breakpoints: 1. (4, 0) if top > 2");
  });

  test("pauses once at a breakpoint on the first cell", () => {
    const { all, ticks } = pictures("twins.wnd", "b 0 0", "c", "c", "rc", "c");
    expect(ticks).toEqual([0, 0, 0, 12, 0, 12]);
    expect(all[2]).toContain("IP 0 is about to run (0, 0).");
  });

  test("tests what was printed, but only on output", () => {
    const { all, ticks } = pictures("count.wnd", "b 4 0 if printed == 3", "b output if printed == 3", "c");
    expect(all[1]).toContain("only a breakpoint on output");
    expect(ticks.at(-1)).toBe(29);
  });

  test("takes a breakpoint on an indented line for the same, by number or by cursor", () => {
    const { all } = pictures(save("indented.wml", "  a = 1\nhalt = 1"), "b 1", "s", "b 1");
    expect([all[1], all[2], all[3]].map((picture) => picture.includes("●"))).toEqual([true, true, false]);
  });

  test("finds who wrote a cell and what printed a byte", () => {
    const { ticks } = pictures(save("put.wnd", "1.799p2.@"), "s 8", "who 9 9", "why 1");
    expect(ticks).toEqual([0, 8, 6, 2]);
  });

  test("keeps the program's input apart from its own", () => {
    expect(pictures(`add.wnd --stdin ${save("input.txt", "20 22")}`, "c").last).toContain("stdout| 42");
    const { all } = pictures("add.wnd", "c", "i 5", "eof");
    expect(all[2]).toContain("waiting for input");
    expect(all[3]).toContain("stdout| 4\n");
  });

  test("explains a bad command, and stays where it is", () => {
    const { all, ticks } = pictures("add.wnd", "jump", "s x", "b 1", "b 1 0 if moon > 1", "d 4");
    expect(ticks).toEqual([0, 0, 0, 0, 0, 0]);
    const complaints = ["no command 'jump'", "s, step [N]", "b, break", "In the test", "d, delete [N]"];
    expect(all.slice(1)).toEqual(complaints.map((text) => expect.stringContaining(text)));
  });

  test("exits as the program did, and refuses what `run` refuses", () => {
    expect(pictures(save("trap.wnd", "≪"), "c").exit).toBe(134);
    expect(pictures("count.wnd --max-steps 50", "c").exit).toBe(124);
    const file = save("bad.wnd", Buffer.of(0xff));
    expect(windy(["debug", file])).toEqual(windy(["run", file]));
  });

  test("stops for a lost IP", () => {
    expect(pictures(save("lost.wnd", "1."), "c").last).toContain("IP 0 left the program from (1, 0)");
  });

  test("shows control codes in the program and its output as symbols", () => {
    const { last } = pictures(save("codes.wnd", '"\x9b\x07[\x1b",,,,@'), "c");
    expect(last).toContain("stdout| ␛[␇\uFFFD\n");
    expect(last).not.toMatch(/[^\P{Cc}\n]/u);
  });

  test.each(["wierd/hi.w", "wildfire/bridge.wf", "windmill/fizzbuzz.wml"])("runs and rewinds %s", (name) => {
    const file = inCheckout(`examples/${name}`);
    const run = windy([file, "--stats"]);
    const { stdout } = windy(["debug", file], { input: "eof\nc\ng 0\n" });
    const [, start, end, again] = stdout.split(/^> \n/m).map((text) => text.replace(/ of \d+/, ""));
    expect(end).toContain(`tick ${JSON.parse(run.stderr).ticks} · exit 0`);
    expect(again).toContain(start);
  });
});

test.each(builds)("the $name command hints once at a lost IP, and lets it drift", ({ windy }) => {
  const { stdout, stderr, exit } = windy([save("lost.wnd", "1."), "--max-steps", "9000000"]);
  expect([stdout, stderr, exit]).toEqual(["1 ", expect.stringMatching(/^windy: hint: IP 0 left [^\n]*\n$/), 124]);
});
