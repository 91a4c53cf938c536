import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { builds, finished, folder, native, save, wasi } from "./harness.js";

const ok = (stdout) => ({ stdout, stderr: "", exit: 0 });
save("answer.wnd", "67*.@");
save("add.wnd", "&&+.@");
save("numbers.txt", "1 2");

describe.each(builds)("the $name command", ({ name, windy, shell, path }) => {
  test("takes options on either side of the file, and `run` is optional", () => {
    expect(windy(["--seed", "1", "run", "answer.wnd", "--max-steps=5"])).toEqual(ok("42 "));
    expect(windy(["--max-steps", "4", "answer.wnd"])).toMatchObject({ stdout: "42 ", exit: 124 });
    expect(windy(["run", "--", save("-dash.wnd", "1.@")])).toEqual(ok("1 "));
  });

  test("keeps a file name's control characters from the terminal", () => {
    for (const file of ["gone\x1b[2J.wnd", save("bad\x1b[2J.wnd", Buffer.of(0xe9))]) {
      expect(windy([file])).toMatchObject({ stderr: expect.stringContaining("\ufffd[2J.wnd"), exit: 2 });
    }
  });

  test("takes input from stdin or from --stdin", () => {
    expect(windy(["add.wnd"], { input: "20 22" })).toEqual(ok("42 "));
    expect(windy(["add.wnd", "--stdin", "numbers.txt"], { input: "20 22" })).toEqual(ok("3 "));
  });

  test("--stats ends stderr with the ticks and the seed", () => {
    const { stderr } = windy(["answer.wnd", "--stats", "--seed", "18446744073709551615"]);
    expect(JSON.parse(stderr)).toMatchObject({ ticks: 5, seed: "18446744073709551615" });
  });

  test("takes a plus sign before a number", () => {
    const { stderr } = windy(["answer.wnd", "--stats", "--seed", "+5", "--max-steps=+3"]);
    expect(JSON.parse(stderr)).toMatchObject({ ticks: 3, seed: "5" });
  });

  test("draws a new seed for each run", () => {
    const seed = () => JSON.parse(windy(["answer.wnd", "--stats"]).stderr).seed;
    expect(seed()).not.toBe(seed());
  });

  test("prints its version, and help whose first example works", () => {
    expect(windy(["version"]).stdout).toMatch(/^Windrose \d+\.\d+\.\d+ \(Windy 2\.0\)\n$/);
    const [, example] = /Examples:\n(.*)/.exec(windy(["run", "--help"]).stdout);
    expect(shell(example.replace("windy ", '"$0" '))).toEqual(ok("42 "));
  });

  test.each([
    ["", "no FILE was given"],
    ["run", "no FILE was given"],
    ["answer.wnd add.wnd", "'add.wnd' was not expected"],
    ["answer.wnd --fast", "there is no option '--fast'"],
    ["answer.wnd -xy", "there is no option '-xy'"],
    ["answer.wnd --seed", "--seed needs a value"],
    ["answer.wnd --seed +", "--seed: '+' is not a whole number"],
    ["answer.wnd --seed -1", "--seed: '-1' is not a whole number"],
    ["answer.wnd --seed 18446744073709551616", "--seed: '18446744073709551616'"],
    ["answer.wnd --max-steps 1e3", "--max-steps: '1e3'"],
    ["answer.wnd --max-memory 0", "--max-memory: '0' is not a size"],
    ["answer.wnd --max-memory=", "--max-memory: '' is not a size"],
    ["answer.wnd --lang cobol", "--lang: there is no language 'cobol'"],
    ["answer.wnd --dialect v9", "--dialect: Windy has no dialect 'v9'; it has v2, v0"],
    ["answer.wnd --v0 --dialect v2", "--v0 and --dialect"],
    ["missing.wnd", "cannot read missing.wnd: No such file"],
    ["./", "cannot read ./: Is a directory"],
    ["add.wnd --stdin missing.txt", "cannot read missing.txt: No such file"],
    ["/dev/zero", "source limit of 16 MiB"],
  ])("refuses `windy %s`", (line, message) => {
    const args = line.split(" ").filter(Boolean);
    expect(windy(args)).toEqual({ stdout: "", stderr: expect.stringContaining(message), exit: 2 });
  });

  test("reads a program by any kind of path", () => {
    save("été à/Ma Réponse.WND", "67*.@");
    const line = `"$0" "été à/Ma Réponse.WND"; "$0" "$PWD/answer.wnd"; cd été*; "$0" ../answer.wnd; "$0" <(echo 67*.@)`;
    expect(shell(line)).toEqual(ok("42 42 42 42 "));
  });

  test.each([
    ["with a BOM and CRLF", Buffer.from("\uFEFF↓\r\n→7.@\r\n")],
    ["with NULs as padding", Buffer.from(`7.@${"\0".repeat(509)}`)],
    ["with CR", Buffer.from("↓\r→7.@  \r\r")],
    ["as UTF-16LE", Buffer.from("\uFEFF↓\r\n→7.@", "utf16le")],
    ["as UTF-16BE", Buffer.from("\uFEFF↓\n→7.@", "utf16le").swap16()],
  ])("runs a file saved %s", (_, bytes) => {
    expect(windy([save("saved.wnd", bytes)])).toEqual(ok("7 "));
  });

  test("refuses UTF-32, and warns of UTF-16 without a BOM", () => {
    const advice = expect.stringMatching(/UTF-16.*save .* as UTF-8/);
    const utf32 = Buffer.from(Uint32Array.of(0xfeff, 0x40).buffer);
    for (const bytes of [utf32, Buffer.from(utf32).swap32()])
      expect(windy([save("wide.wml", bytes)])).toMatchObject({ stderr: advice, exit: 2 });
    expect(windy([save("bare.wml", Buffer.from("halt = 1", "utf16le")), "--max-steps=9"]).stderr).toEqual(advice);
  });

  test("refuses a file in a legacy encoding, with the place and advice", () => {
    const { stderr, exit } = windy([save("latin.wnd", Buffer.from('v\n>"é",@', "latin1"))]);
    expect([stderr, exit]).toEqual([expect.stringMatching(/latin\.wnd: line 2, column 3: .*UTF-8/), 2]);
  });

  describe("with itself and a plugin on PATH", () => {
    save("bin/windy-greet", '#!/bin/sh\nprintf "%s|" "$@"; cat; exit 3', 0o755);
    save("bin/windy-locked", "#!/bin/sh", 0o644);
    const bin = join(folder, name);
    finished("sh", ["-c", 'mkdir "$0" && ln -s "$1" "$0/windy"', bin, path]);
    const env = { PATH: [bin, join(folder, "bin"), process.env.PATH].join(delimiter) };

    test("runs a script by its #! line", () => {
      save("script", "#!/usr/bin/env windy\n&.@", 0o755);
      expect(shell("./script --seed 1", { env, input: "5" })).toEqual(ok("5 "));
    });

    test("hands the plugin its arguments and stdin, and takes its exit code", () => {
      save("greet/only-a-folder", "");
      const result = windy(["greet", "--help", "a b"], { env, input: "in" });
      expect(result).toEqual({ stdout: "--help|a b|in", stderr: "", exit: 3 });
    });

    test("prefers a file of that name", () => {
      save("inner/greet", "1.@");
      expect(windy(["greet"], { env, cwd: join(folder, "inner") })).toEqual(ok("1 "));
    });

    test("says so when the plugin is missing, or cannot start", () => {
      expect(windy(["mine"], { env })).toMatchObject({ stderr: expect.stringContaining("windy-mine"), exit: 127 });
      expect(windy(["locked"], { env })).toMatchObject({ stderr: expect.stringContaining("windy-locked"), exit: 126 });
    });
  });
});

test("only WebAssembly refuses more than 1G", () => {
  const args = ["answer.wnd", "--max-memory", "4G"];
  expect(native.windy(args)).toEqual(ok("42 "));
  expect(wasi.windy(args)).toMatchObject({ stderr: expect.stringMatching(/--max-memory: .*1 GiB/), exit: 2 });
});
