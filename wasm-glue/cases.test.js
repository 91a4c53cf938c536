import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();

const fileOf = (...cases) => JSON.stringify({ cases }, undefined, 1);
const good = { name: "one", source: "1.@", expected_stdout: "1 " };
const faultsOf = (changes, options) =>
  engine.judge({ ...good, ...changes }, options).faults.map(({ kind, message }) => `${kind}: ${message}`);
/** A program that prints this text. */
const printing = (text) => `"${[...text].reverse().join("")}"${",".repeat([...text].length)}@`;

describe("readCases", () => {
  test("keeps a case's own keys, names one that has no name, and rounds nothing", () => {
    const file = `{"title": [[[[[{"cases": 1}]]]]], "cases": [
      {"expected_stdout": "é", "why": {"a": [1]}, "stdin": null, "seed": 18446744073709551615, "max_steps": 1e3}]}`;
    expect(engine.readCases(file)).toEqual([
      { name: "case 1", expected_stdout: "é", why: { a: [1] }, seed: "18446744073709551615", max_steps: 1000 },
    ]);
  });

  test("takes a BOM, CRLF and UTF-16", () => {
    const test = { ...good, name: "바람" };
    const text = `\uFEFF${fileOf(test).replaceAll("\n", "\r\n")}`;
    const utf16 = () => Buffer.from(text, "utf16le");
    for (const file of [text, utf16(), utf16().swap16()]) expect(engine.readCases(file)).toEqual([test]);
  });

  test.each([
    ["", "line 1, column 1: the file is empty"],
    ['{"cases": [\n{"name": "é",}]}', "line 2, column 14: this is not JSON: unexpected '}'"],
    ['{"cases": []}\0', "line 1, column 14: this is not UTF-8 text"],
    [Buffer.from('{\n"é"', "latin1"), "line 2, column 2: this is not UTF-8 text"],
    ['{"cases": [1e999]}', /this is not JSON: number overflow$/],
    ["[".repeat(200_000), "this is not JSON"],
    ["[]", 'line 1: a file of cases must be {"cases": [...]}'],
    [fileOf(good, 5), "line 8: case 2 is not an object"],
    [fileOf({ name: "a" }), 'line 3: case 1 ("a"): it has no expected_stdout'],
    [fileOf(...Array(10_001).fill(good)), "a file may have at most 10,000 cases"],
  ])("refuses bad file %#, with the place and the cause", (file, message) => {
    expect(() => engine.readCases(file)).toThrow(RangeError);
    expect(() => engine.readCases(file)).toThrow(message);
  });

  test.each([
    [{ expected_tick: 3 }, 'there is no key "expected_tick"'],
    [{ exepcted_exit: 3 }, 'there is no key "exepcted_exit"'],
    [{ language: "weird" }, "there is no language 'weird'"],
    [{ dialect: "v9", language: "windy" }, "Windy has no dialect 'v9'"],
    [{ stdin: 5 }, "stdin must be a string, not 5"],
    [{ stdin_base64: "a$==" }, 'stdin_base64 must be base64, not "a$=="'],
    [{ seed: -1 }, "seed must be a whole number from 0 to 18446744073709551615, not -1"],
    [{ max_steps: 1.5 }, "max_steps must be a whole number"],
    [{ expected_exit: 256 }, "expected_exit must be a whole number from 0 to 255, not 256"],
    [{ trimmed: "yes" }, 'trimmed must be true or false, not "yes"'],
    [{ expected_stderr_contains: "a" }, 'expected_stderr_contains must be a list of strings, not "a"'],
    [{ expected_meeting: [] }, "expected_meeting names no pointer"],
    [{ expected_stdout_base64: "" }, "it has both expected_stdout and expected_stdout_base64"],
    [{ source_file: "a.wnd" }, "it has both source and source_file"],
  ])("refuses a case with %j", (mistake, cause) => {
    expect(() => engine.readCases(fileOf({ ...good, ...mistake }))).toThrow(`line 7: case 1 ("one"): ${cause}`);
    expect(() => engine.judge({ ...good, ...mistake })).toThrow(cause);
  });
});

describe("judge", () => {
  test("a case that passes", () => {
    expect(engine.judge({ ...good, expected_ticks: 3 })).toEqual({
      passed: true,
      faults: [],
      exit: 0,
      ticks: 3,
      stdoutBytes: new TextEncoder().encode("1 "),
      stderr: "",
    });
  });

  test.each([
    [{ expected_stdout: "2 " }, ['stdout: it prints "1 ", not "2 "']],
    [{ expected_stdout: "" }, ['stdout: it prints "1 ", and should print nothing']],
    [{ source: "@" }, ['stdout: it prints nothing, not "1 "']],
    [{ source: "39*,@" }, ['stdout: it prints "\\x1B", not "1 "']],
    [{ expected_exit: 1, expected_ticks: 4 }, ["exit: it exits with 0, not 1", "ticks: it takes 3 ticks, not 4"]],
    [{ expected_stderr_contains: ["oops"] }, ['stderr: its stderr lacks "oops"']],
    [{ source: "1.><", max_steps: 1000, expected_ticks: 3 }, ["steps: it is still going after 1,000 ticks"]],
    [{ source: "1.><" }, ["steps: it is still going after 10,000,000 ticks"]],
    [{ source: "1.><", max_steps: 9, expected_exit: 124 }, []],
    [{ source: "1.><", expected_ticks: 10_000_001, expected_exit: 124 }, []],
    [{ source: "1.≪" }, [expect.stringMatching(/^exit: it exits with 134, not 0: \w/)]],
    [{ source: "P", language: "wildfire" }, [expect.stringMatching(/^refused: it cannot run: /)]],
    [{ source: "P", language: "wildfire", expected_exit: 1, expected_stdout: "" }, []],
    [{ dialect: "v9" }, [expect.stringMatching(/^refused: .*no dialect 'v9'/)]],
    [{ expected_meeting: [0, 1] }, ["meeting: IP 0 and IP 1 never meet"]],
  ])("the faults of %j", (changes, faults) => expect(faultsOf(changes)).toEqual(faults));

  test("a case without a source takes the program, its language and its dialect from the options", () => {
    for (const { id, example } of engine.languages) {
      const test = { name: id, expected_stdout: example.output };
      expect(engine.judge(test, { source: example.source, language: id }).faults).toEqual([]);
      expect(engine.judge({ ...test, language: id }, { source: example.source, dialect: "v0" }).faults).toEqual([]);
    }
    expect(faultsOf({ source: undefined }, { source: "1.≪@", dialect: "v0" })).toEqual([]);
    expect(() => faultsOf({ source: undefined })).toThrow("the case has no source");
  });

  test("a case's own step limit comes before the option", () => {
    expect(faultsOf({}, { maxSteps: 2 })).toEqual(["steps: it is still going after 2 ticks"]);
    expect(faultsOf({ max_steps: 3 }, { maxSteps: 2 })).toEqual([]);
  });

  test("a run without a step limit can be given a time", () => {
    expect(faultsOf({ source: "1.><" }, { maxSteps: Infinity, timeout: 0 })).toEqual([
      expect.stringMatching(/^time: it ran out of time after [\d,]+ ticks$/),
    ]);
    expect(() => faultsOf({}, { timeout: -1 })).toThrow(RangeError);
  });

  test("the seed is 0 unless the case has one", () => {
    const source = `${"~".repeat(9)}\n`.repeat(9);
    const route = (seed) => engine.judge({ ...good, source, seed, max_steps: 60 }, { details: true }).cells;
    expect(route(undefined)).toEqual(route(0));
    expect([1, 2, 3].map(route)).not.toEqual(Array(3).fill(route(0)));
  });

  test("input and output may be any bytes", () => {
    const echo = { name: "bytes", source: "?.@", stdin_base64: "/w==", expected_stdout: "" };
    expect(engine.judge(echo).stdoutBytes).toEqual(engine.run("?.@", { stdin: Uint8Array.of(255) }).stdoutBytes);
    expect(faultsOf({ expected_stdout: undefined, expected_stdout_base64: "MSD/" })).toEqual([
      'stdout: it prints "1 ", not "1 \\xFF"',
    ]);
  });

  test("hashes agree with Node's at every length around a block's", () => {
    for (let length = 0; length <= 130; length++) {
      const text = "é".repeat(length / 2) + "x".repeat(length % 2);
      const hashed = {
        expected_stdout: undefined,
        expected_stdout_sha256: createHash("sha256").update(text).digest("hex"),
      };
      expect(faultsOf({ ...hashed, source: printing(text) })).toEqual([]);
      expect(faultsOf(hashed)).toEqual([
        expect.stringMatching(/^stdout: the SHA-256 of its output is [\da-f]{64}, not/),
      ]);
    }
  });

  test.each([
    ["abc", "abd", false, 2],
    ["ab", "abc", false, 2],
    ["abc", "ab", false, 2],
    [" ab ", "ab", false, 0],
    [" ab\u3000", "\n\nab\n", true, undefined],
    ["  a b", "\nab", true, 3],
  ])("%j against %j, trimmed %s, first differs at %s", (printed, expected_stdout, trimmed, offset) => {
    const { passed, firstDifference } = engine.judge({ name: "", source: printing(printed), expected_stdout, trimmed });
    expect([passed, firstDifference]).toEqual([offset === undefined, offset]);
  });

  test("a difference far into the output is shown with what is around it", () => {
    const start = "→".repeat(50);
    expect(faultsOf({ source: printing(`${start}a`), expected_stdout: `${start}b` })).toEqual([
      'stdout: it prints …"→→→→→→→→a", not …"→→→→→→→→b"',
    ]);
  });

  test("a run that prints without end is stopped, and little of it is kept", () => {
    const { faults, stdoutBytes, exit } = engine.judge({ ...good, source: ">1.v\n^  <" }, { maxSteps: Infinity });
    expect(faults).toEqual([{ kind: "stdout", message: 'it prints far more than "1 "' }]);
    expect([exit, stdoutBytes.length]).toEqual([124, 2 + 2 ** 16]);
  });

  test("a meeting is found by its pointers, and details say where the run went", () => {
    // IP 1 is born heading west and turned back, IP 0 is turned back too, and they meet head on.
    const meeting = { name: "meet", source: ">  t  <", max_steps: 100, expected_meeting: [1, 0] };
    const verdict = engine.judge(meeting, { details: true });
    expect(verdict.faults).toEqual([]);
    expect(verdict.meetings).toEqual([{ tick: 9, x: "3", y: "0", pointers: [0, 1] }]);
    expect([...verdict.cells]).toEqual([0, 1, 2, 3, 4, 5, 6].flatMap((x) => [x, 0]));
    expect(engine.judge(meeting).passed).toBe(true);
    expect(engine.judge({ ...meeting, expected_meeting: [0, 2] }).passed).toBe(false);
  });

  test("a case that expects only a meeting passes there, whatever would come after it", () => {
    // The two meet head on and die, while a third has left southwards for good.
    const endless = { name: "meet", source: "#vt>  t  <", expected_meeting: [0, 2] };
    const { ticks, meetings, faults } = engine.judge(endless, { details: true });
    expect([faults, ticks]).toEqual([[], meetings[0].tick]);
    const kinds = (more) => engine.judge({ ...endless, max_steps: 99, ...more }).faults.map(({ kind }) => kind);
    expect(kinds({ max_steps: ticks })).toEqual([]);
    expect(kinds({ max_steps: ticks - 1 })).toEqual(["steps", "meeting"]);
    expect(kinds({ expected_exit: 0 })).toEqual(["steps"]);
    expect(kinds({ expected_stdout: "" })).toEqual(["steps"]);
  });

  test("a pointer that drifts off adds only so many cells", () => {
    const { cells } = engine.judge({ ...good, source: "1.", max_steps: 100_000 }, { details: true });
    expect(cells.length / 2).toBe(3 + 4096);
  });
});
