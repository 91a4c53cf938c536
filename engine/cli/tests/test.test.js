import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { builds, finished, folder, inCheckout, save } from "./harness.js";

const { languages } = await load();
const saveCases = (name, ...cases) =>
  save(name, `{"cases": [\n${cases.map((one) => JSON.stringify(one)).join(",\n")}\n]}`);
const one = { name: "one", source: "1.@", expected_stdout: "1 " };

save("add.wnd", "&&-.@");
saveCases(
  "add.cases.json",
  { name: "zero", stdin: "0 0", expected_stdout: "0 " },
  { name: "it's 42", stdin: "20 22", expected_stdout: "42 " },
);

for (const { id, extension, example } of languages) {
  save(`all/${id}/hello${extension}`, example.source);
  saveCases(`all/${id}/hello.cases.json`, { name: id, expected_stdout: example.output });
}
save("all/package.json", '{"keywords": ["cases"]}');
save("all/tsconfig.json", "{ // This is not JSON.\n}");
save("all/.hidden/a.cases.json", "{");
save("all/node_modules/a.cases.json", "{");
symlinkSync(".", join(folder, "all/loop"));
mkdirSync(join(folder, "empty"));

describe.each(builds)("the $name `windy test`", ({ windy, shell, path }) => {
  const json = (...args) => JSON.parse(windy(["test", "--json", ...args]).stdout);

  test("runs a file once, when both it and its program are named", () => {
    expect(json("add.cases.json", "add.wnd").cases).toHaveLength(2);
  });

  test("runs the tests that a link carries, but reads no file for them", () => {
    const { passed, cases } = json(windy(["link", "add.wnd"]).stdout.trim());
    expect(passed).toBe(1);
    expect(shell(cases[1].debug.replace("windy debug", '"$0" run')).stdout).toBe("-2 ");
    expect(json(windy(["link", "all/wierd/hello.w"]).stdout.trim())).toMatchObject({ passed: 1, errors: [] });

    saveCases("nosy.cases.json", { source_file: "add.wnd", expected_stdout: "" });
    const nosy = windy(["link", save("nosy.wnd", "@")]).stdout.trim();
    expect(json(nosy, "#s=QA").errors.map(({ message }) => message)).toEqual([
      expect.stringContaining("may not have a source_file"),
      "it carries no tests",
    ]);
  });

  test("shows a failure with its line, and the command that debugs it", () => {
    const command = "windy debug add.wnd --case 'it'\\''s 42'";
    const lines = ["add.cases.json:3: FAIL it's 42", '  it prints "-2 ", not "42 "', `  ${command}`];
    const stdout = [...lines, "add.cases.json: 1 of 2 pass", "1 passed, 1 failed", ""].join("\n");
    for (const file of ["add.wnd", "add.cases.json"])
      expect(windy(["test", file])).toEqual({ stdout, stderr: "", exit: 1 });
    expect(shell(command.replace("windy", '"$0"'), { input: "c" }).stdout).toContain("stdout| -2");
  });

  test("the command runs the very case that failed, whatever its name and the options", () => {
    const bad = { name: "one", source: "&.≪><", stdin: "7", expected_stdout: "" };
    const { cases } = json(saveCases("twins.json", one, bad, { ...bad, name: "\n" }), "--v0", "--max-steps=50");
    for (const { debug, ticks } of cases.slice(1)) {
      const { stdout, stderr, exit } = shell(`${debug.replace("windy debug", '"$0" run')} --stats`);
      expect([stdout, exit, ticks]).toEqual(["7 ", 124, 50]);
      expect(stderr).toContain('"ticks":50,"seed":"0"');
    }
    expect(cases).toHaveLength(3);
    expect(windy(["run", "twins.json", "--case", "4"])).toMatchObject({
      stderr: 'windy: error: twins.json: it has no case "4"\n',
      exit: 2,
    });
  });

  test("says where many lines of output first differ", () => {
    const file = saveCases("lines.json", { name: "a", source: '"cb"25*"a",,,,@', expected_stdout: "a\nbd\ne" });
    expect(windy(["test", file]).stdout).toContain(
      '  at line 2, column 2 of the output:\n    expected "bd\\n"\n    printed  "bc"\n',
    );
  });

  test("finds the cases of every language in a folder, and no other JSON", () => {
    const { passed, cases, errors } = json("all");
    const files = languages.map(({ id }) => `all/${id}/hello.cases.json`).sort();
    expect([passed, cases.map(({ file }) => file), errors]).toEqual([4, files, []]);
  });

  test("takes a program and its cases with a BOM, in UTF-16, and with any line ends", () => {
    const texts = { wnd: 'v\n>"é",@\n', "cases.json": '{"cases": [\n{"expected_stdout": "é"}]}\n' };
    const forms = [
      (text) => `\uFEFF${text.replaceAll("\n", "\r")}`,
      (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
      (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    ];
    for (const [index, encode] of forms.entries()) {
      for (const [suffix, text] of Object.entries(texts)) save(`saved/${index}.${suffix}`, encode(text));
    }
    expect(json("saved").cases).toMatchObject(forms.map(() => ({ passed: true, line: 2 })));
  });

  test("lists a folder whose names do not fit one buffer", () => {
    for (let i = 0; i < 600; i++) saveCases(`many/${`${i}`.padStart(200, "x")}.cases.json`, one);
    expect(json("many").passed).toBe(600);
  });

  test("finds a source_file beside the cases or above them, and a script with no extension", () => {
    save("suite/above.wnd", "1.@");
    save("suite/in/script", "#!/usr/bin/env windy\n1.@");
    const files = ["above.wnd", "script", undefined].map((source_file) => ({ ...one, source: undefined, source_file }));
    expect(json(saveCases("suite/in/script.cases.json", ...files))).toMatchObject({ passed: 3, errors: [] });
  });

  test("does not guess between two programs of one name", () => {
    save("pair/a.wnd", "1.@");
    save("pair/a.wf", "");
    saveCases("pair/a.cases.json", { language: "windy", expected_stdout: "1 " }, { expected_stdout: "1 " });
    expect(json("pair")).toMatchObject({
      passed: 1,
      errors: [{ line: 3, message: expect.stringContaining("pair/a.wf") }],
    });
    expect(json("pair/a.wnd")).toMatchObject({ passed: 2, errors: [] });
  });

  test("stops a case that has no step limit, by its ticks or its time", () => {
    const file = saveCases("endless.json", { name: "a", source: "><", expected_stdout: "" });
    expect(windy(["test", file])).toMatchObject({ stdout: expect.stringContaining("after 10,000,000 ticks"), exit: 1 });
    expect(json(file, "--timeout=0").cases[0].faults[0].kind).toBe("time");
  });

  test("--json has each verdict", () => {
    expect(json("add.wnd")).toEqual({
      passed: 1,
      failed: 1,
      errors: [],
      cases: [
        { file: "add.cases.json", line: 2, name: "zero", passed: true, faults: [], exit: 0, ticks: 5 },
        {
          ...{ file: "add.cases.json", line: 3, name: "it's 42", passed: false, exit: 0, ticks: 5 },
          faults: [{ kind: "stdout", message: 'it prints "-2 ", not "42 "' }],
          ...{ stdout: "-2 ", stderr: "", firstDifference: 0, debug: expect.stringContaining("windy debug") },
        },
      ],
    });
  });

  test.each([
    ["missing.json", "missing.json: it cannot be read: No such file"],
    ["missing.wnd", "missing.wnd: it cannot be read: No such file"],
    [save("alone.wnd", "@"), "alone.wnd: it has no cases, which would be in alone.cases.json"],
    [save("comma.json", '{"cases": [\n {},]}'), "comma.json: line 2, column 5: this is not JSON"],
    [save("broken/a.json", '{"cases": [').slice(0, 6), "broken/a.json: line 1, column 12: this is not JSON"],
    [saveCases("key.json", { ...one, expected_tick: 1 }), 'key.json: line 2: case 1 ("one"): there is no key'],
    [saveCases("v9.json", { ...one, dialect: "v9" }), "v9.json: line 2: case \"one\": Windy has no dialect 'v9'"],
    [saveCases("lost.cases.json", { expected_stdout: "" }), 'lost.cases.json: line 2: case "case 1": it has no source'],
    [saveCases("gone.json", { source_file: "gone.wnd", expected_stdout: "" }), "cannot read gone.wnd: No such file"],
  ])("refuses %s, and goes on to the next file", (file, message) => {
    const { stdout, stderr, exit } = windy(["test", file, saveCases("one.json", one)]);
    expect([stderr, exit]).toEqual([expect.stringContaining(message), 2]);
    expect(stdout).toMatch(/^1 passed, 0 failed\n$/m);
  });

  test("finding no case is an error", () => {
    for (const file of ["empty", saveCases("none.json")]) {
      expect(windy(["test", file])).toMatchObject({
        stderr: `windy: error: ${file}: there is no case in it\n`,
        exit: 2,
      });
    }
  });

  test("keeps control characters from the terminal", () => {
    const sly = "\x1b[2J\x9b\r\n";
    const file = saveCases(`${sly}.json`, { name: sly, source: "39*,@", expected_stdout: sly });
    for (const form of [[], ["--json"]]) {
      const { stdout, stderr } = windy(["test", file, `${sly}.wnd`, ...form]);
      expect(stdout + stderr).toContain("[2J");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
    expect(json(file).cases[0]).toMatchObject({ file, name: sly, stdout: "\x1b" });
  });

  test("refuses the options of other commands", () => {
    expect(windy(["test", "add.wnd", "--seed=1"]).stderr).toContain("'windy test' has no option '--seed'");
    expect(windy(["add.wnd", "--json"]).stderr).toContain("'windy run' has no option '--json'");
  });

  test.each(["test", "check", "link"])("a file or a plugin called %s still wins, but a folder does not", (name) => {
    save(`file/${name}`, "1.@");
    expect(windy([name], { cwd: join(folder, "file") })).toEqual({ stdout: "1 ", stderr: "", exit: 0 });
    save(`bin/windy-${name}`, '#!/bin/sh\necho "plugin $1"', 0o755);
    const env = { PATH: [join(folder, "bin"), process.env.PATH].join(delimiter) };
    expect(windy([name, "a"], { env }).stdout).toBe("plugin a\n");

    save(`folder/${name}/a.wnd`, "1.@");
    saveCases(`folder/${name}/a.cases.json`, one);
    save(`locked/windy-${name}`, "", 0o644);
    const options = {
      cwd: join(folder, "folder"),
      env: { PATH: [join(folder, "locked"), process.env.PATH].join(delimiter) },
    };
    expect(finished(path, [name, `${name}/a.wnd`], options)).toMatchObject({ stderr: "", exit: 0 });
  });
});

test("under a WASI host with folders of its own, the module lists them and fixes a file", () => {
  save("hosted/test/a.wnd", "1\t.@");
  saveCases("hosted/test/a.cases.json", { expected_stdout: "1 " });
  const host = `
    import { readFileSync } from "node:fs";
    const { loadWasi } = await import(process.argv[1]);
    const host = new (await loadWasi())({ version: "preview1", args: process.argv.slice(2), preopens: { ".": "hosted" } });
    const module = new WebAssembly.Module(readFileSync(process.argv[2]));
    process.exitCode = host.start(new WebAssembly.Instance(module, host.getImportObject()));`;
  const hosted = (...args) =>
    finished(process.execPath, [
      "--input-type=module",
      "-e",
      host,
      "--",
      ...["wasm-glue/bin/wasi.js", "dist/windy.wasm"].map(inCheckout),
      ...args,
    ]);
  expect(hosted("test", ".")).toMatchObject({
    stdout: "test/a.cases.json: 1 of 1 pass\n1 passed, 0 failed\n",
    exit: 0,
  });
  expect(hosted("check", "test").exit).toBe(1);
  expect(hosted("check", "test", "--fix").exit).toBe(0);
  expect(hosted("check", "test")).toEqual({ stdout: "", stderr: "", exit: 0 });
});
