import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { builds, folder, inCheckout, save } from "./harness.js";

const engine = await load();
const read = (file) => readFileSync(join(folder, file));
const flawed = { windy: "v\n→1x.≪@", wierd: "*\n *\t", wildfire: "@\u00a0@", windmill: "print (1" };

describe.each(builds)("the $name `windy check`", ({ windy, name }) => {
  test("finds nothing in the examples", () => {
    expect(windy(["check", inCheckout("examples")])).toEqual({ stdout: "", stderr: "", exit: 0 });
  });

  test.each(engine.languages)("prints the editor's problems in $name", ({ id, extension }) => {
    const file = save(`flawed${extension}`, flawed[id]);
    const problems = engine
      .analyse(flawed[id], { language: id })
      .problems.sort((a, b) => a.y - b.y || a.x - b.x)
      .map(({ x, y, severity, message }) => ({ file, line: y + 1, column: x + 1, severity, message }));
    const stdout = problems.map((p) => `${file}:${p.line}:${p.column}: ${p.severity}: ${p.message}\n`).join("");
    expect(windy(["check", file])).toEqual({ stdout, stderr: "", exit: 1 });
    expect(JSON.parse(windy(["check", file, "--json"]).stdout)).toEqual({ problems, fixed: [], errors: [] });
  });

  test("counts characters even where the language counts bytes", () => {
    expect(windy(["check", save("wide.w", "*\n é→\t")]).stdout).toContain("wide.w:2:4: warning: A tab");
  });

  test("counts a #! line, and takes a language and a dialect", () => {
    expect(windy(["check", save("script", "#!/usr/bin/env windy\n1x.@")]).stdout).toMatch(/^script:2:2: warning: /);
    expect(windy(["check", save("fast.wnd", "≫ @")]).exit).toBe(0);
    expect(windy(["check", "fast.wnd", "--v0"]).stdout).toContain("no opcode in v0");
    expect(windy(["check", "fast.wnd", "--lang=wildfire"]).stdout).toContain("error");
  });

  test("names a bad file, and goes on to the next", () => {
    const files = [
      save("latin.wnd", Buffer.from('v\n>"é",@', "latin1")),
      "missing.wnd",
      save("bare.wnd", Buffer.from("1.2.@", "utf16le")),
      save("prose/a.txt", "").slice(0, 5),
    ];
    const { stdout, stderr, exit } = windy(["check", ...files, save("stray\x1b.wnd", "x@")]);
    expect(stderr.split("\n")).toEqual([
      "windy: error: latin.wnd: line 2, column 3: this is not UTF-8; save the file as UTF-8",
      "windy: error: missing.wnd: it cannot be read: No such file or directory",
      expect.stringContaining("bare.wnd: line 1: this looks like UTF-16 without a BOM"),
      "windy: error: prose: there is no program in it",
      "",
    ]);
    expect([stdout, exit]).toEqual([expect.stringMatching(/^stray\ufffd\.wnd:1:1: warning: /), 2]);
    expect(JSON.parse(windy(["check", "--json", "latin.wnd"]).stdout).errors).toEqual([
      { file: "latin.wnd", line: 2, column: 3, message: "this is not UTF-8; save the file as UTF-8" },
    ]);
  });

  test("reads a file of cases as one, and not as a program", () => {
    expect(windy(["check", save("good.cases.json", '{"cases": []}')])).toEqual({ stdout: "", stderr: "", exit: 0 });
    expect(windy(["check", save("bad.cases.json", '{"cases": [\n1]}')])).toMatchObject({
      stderr: expect.stringContaining("bad.cases.json: line 2: "),
      exit: 2,
    });
  });

  describe("--fix", () => {
    test("changes only a file that is known to be a program", () => {
      const files = [save("Makefile", "a:\n\tb"), save("script", "#!/usr/bin/env windy\n\t@")];
      expect(windy(["check", "--fix", ...files])).toMatchObject({ stderr: expect.stringContaining("--lang"), exit: 2 });
      expect(files.map((file) => read(file).includes("\t"))).toEqual([true, false]);
      windy(["check", "--fix", "--lang=windy", "Makefile"]);
      expect(read("Makefile").includes("\t")).toBe(false);
    });

    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    test.each([
      ["UTF-8", (text) => Buffer.from(text)],
      ["UTF-8 with a BOM", (text) => Buffer.from(`\uFEFF${text}`)],
      ["UTF-16LE", utf16],
      ["UTF-16BE", (text) => utf16(text).swap16()],
    ])("keeps %s, and each line's end", (_, encode) => {
      const file = save("saved.wnd", encode('\tv 😀\r\n\r ⟶"😀"\ufe0f,\u00a0@\n'));
      const { stdout, stderr, exit } = windy(["check", "--fix", file]);
      expect(read(file)).toEqual(encode(' v 😀\r\n\r →"😀", @\n'));
      expect([stdout, stderr.match(/^saved.wnd:\d:\d: fixed: /gm).length, exit]).toEqual(["", 4, 0]);
    });

    test("keeps a file's mode, and a link to it", () => {
      const [file, link] = [save("target.wnd", "1x.@"), join(folder, `${name}.wnd`)];
      chmodSync(join(folder, file), 0o751);
      symlinkSync(file, link);
      expect(JSON.parse(windy(["check", "--fix", "--json", link]).stdout)).toMatchObject({
        problems: [],
        fixed: [{ line: 1, column: 2 }],
      });
      expect([`${read(file)}`, statSync(link).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
        "1 .@",
        0o751,
        true,
      ]);
    });

    test.each([
      ["more than one analysis lists", "a.wnd", `${"\t".repeat(200)}@`, `${" ".repeat(200)}@`],
      ["a look-alike, and not what lay on the wrong route", "a.wnd", "⬇ x\n@", "↓ x\n@"],
      ["a look-alike, and not one in a comment beyond it", "a.wnd", "⬇ a—b\n@", "↓ a—b\n@"],
      ["curly quotes, and not what is between them", "a.wnd", "“a—\t”@", '"a—\t"@'],
      ["arrows that were pasted as emoji", "a.wnd", "➡\ufe0f⬇\ufe0f\n @", "→↓\n @"],
      ["a look-alike, and not the data of a g that it hid", "a.wnd", "⬇\ng\t\n@", "↓\ng\t\n@"],
      ["a blank that burns", "a.wf", "@\u00a0P", "@ P"],
    ])("mends %s", (_, file, before, after) => {
      windy(["check", "--fix", save(file, before)]);
      expect(`${read(file)}`).toBe(after);
    });

    test.each([
      ["a trap", "a.wnd", "1≪@"],
      ["words", "a.wnd", "1. stops here @"],
      ["a tab in a string", "a.wnd", '"\t",@'],
      ["a glyph that g may read", "a.wnd", "x00g,@"],
      ["a tab that g may read", "a.wnd", "01g.@\n\t"],
      ["an emoji in a comment", "a.wnd", "@ ❤\ufe0f"],
      ["a song's header", "a.wnd", "title: Gale\n---\n@"],
      ["a line of Windmill", "a.wml", 'print "a" + "b"\nhalt = 1'],
    ])("leaves %s to the author", (_, file, source) => {
      expect(windy(["check", "--fix", save(file, source)])).toMatchObject({ stderr: "", exit: 1 });
      expect(`${read(file)}`).toBe(source);
    });
  });
});
