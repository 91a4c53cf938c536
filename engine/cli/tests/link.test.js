// The command and the page each read and write links. These tests hold the two to each other.
import { constants, deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { USUAL_PORT } from "../../../scripts/lib/serve.js";
import fixtures from "../../../web/src/links/fixtures/links.json";
import { readLink, writeLink } from "../../../web/src/links/link.js";
import { toBytes } from "../../../web/src/program/bytes.js";
import { builds, native, save } from "./harness.js";

const engine = await load();
const { languages } = engine;
const plain = { source: "&.@", language: "windy", dialect: "", seed: "", maxSteps: "" };
const ok = (stdout) => ({ stdout, stderr: "", exit: 0 });
const deflated = (text, options) => deflateRawSync(text, options).toString("base64url");
const opened = ({ stdout }) => readLink(new URL(stdout).hash, languages);
/** A program that prints this text backwards. */
const carrying = (text) => `"${text}"${",".repeat([...text].length)}@`;

/** The command runs a link as the library runs what the page reads from it, or both refuse it. */
async function expectAgreement(windy, fragment) {
  const link = await readLink(new URL(fragment, "https://example.org").hash, languages).catch(() => undefined);
  const maxSteps = link?.maxSteps || "1000";
  const limit = link?.maxSteps ? [] : ["--max-steps", maxSteps];
  const { stdout, stderr, exit } = windy(["run", `https://example.org/${fragment}`, "--stats", ...limit]);
  if (!link)
    return expect([stderr, exit], fragment).toEqual([expect.stringContaining("the link cannot be opened: "), 2]);
  const { ticks, seed } = JSON.parse(stderr.split("\n").at(-2));
  const stdin = toBytes(link.stdin ?? "");
  const options = { language: link.language, dialect: link.dialect || undefined, stdin, seed: BigInt(seed) };
  expect(engine.run(link.source, { ...options, maxSteps: BigInt(maxSteps) }), fragment).toMatchObject({
    stdout,
    exit,
    ticks,
  });
  if (link.seed) expect(seed).toBe(link.seed);
}

describe.each(builds)("the $name command", ({ windy }) => {
  test.each(fixtures)("opens a stored link: $form", ({ fragment }) => expectAgreement(windy, fragment));

  test("prints a short Windy program as the official playground reads it, at the address of `windy serve`", () => {
    const file = save("short.wnd", "\uFEFF→1.@");
    expect(windy(["link", file])).toEqual(ok(`http://127.0.0.1:${USUAL_PORT}/#s=4oaSMS5A\n`));
    expect(windy(["link", file, "--base", "https://example.org/a/#old"])).toEqual(
      ok("https://example.org/a/#s=4oaSMS5A\n"),
    );
  });

  test("puts the tests and the options in a link", async () => {
    const tests = '{"cases": [\n{"name": "é", "expected_stdout": ""}]}\n';
    save("wire.cases.json", `\uFEFF${tests.replaceAll("\n", "\r\n")}`);
    const input = save("input", Buffer.of(97, 255));
    const options = ["--dialect=mvh", "--seed=18446744073709551615", "--max-steps=9", `--stdin=${input}`];
    expect(
      await opened(windy(["link", save("wire.w", Buffer.from("\uFEFF*\r\n *", "utf16le")), ...options])),
    ).toMatchObject({
      ...{ source: "*\n *", language: "wierd", dialect: "mvh", tests },
      ...{ seed: "18446744073709551615", maxSteps: "9", stdin: "a\udcff" },
    });
  });

  test("makes no link of a bad file", () => {
    save("good.cases.json", '{"cases": [\n{}]}');
    expect(windy(["link", save("good.wnd", "@")])).toMatchObject({
      stderr: expect.stringContaining("good.cases.json: line 2: "),
      exit: 2,
    });
    expect(windy(["link", "good.cases.json"]).stderr).toContain("name the program");
    expect(windy(["link", save("latin.w", Buffer.from("*\n é", "latin1"))])).toMatchObject({
      stderr: expect.stringContaining("latin.w: line 2, column 2: "),
      exit: 2,
    });
  });

  test.each(languages)("runs its own link to a program in $name", ({ extension, example }) => {
    expect(windy([windy(["link", save(`hello${extension}`, example.source)]).stdout.trim()])).toEqual(
      ok(example.output),
    );
  });

  test("takes input from the link, then from stdin if the link has none or allows more, unless --stdin gives it", async () => {
    const run = async (more, ...options) =>
      windy([await writeLink({ ...plain, source: "&.&.@", ...more }, languages), ...options], { input: "8 9" }).stdout;
    expect(await run({})).toBe("8 9 ");
    expect(await run({ stdin: "1 " })).toBe("1 -1 ");
    expect(await run({ stdin: "1 ", more: true })).toBe("1 8 ");
    expect(await run({ stdin: "1 " }, "--stdin", save("numbers", "3 4"))).toBe("3 4 ");
  });

  test("an option comes before the link's setting, and a file before a link", async () => {
    const link = await writeLink({ ...plain, source: "1.≪@", dialect: "v0", maxSteps: "1" }, languages);
    expect(
      [[], ["--max-steps=9"], ["--max-steps=9", "--dialect=v2"]].map((more) => windy([link, ...more]).exit),
    ).toEqual([124, 0, 134]);
    expect(windy([save("#s=MS5A", "2.@")])).toEqual(ok("2 "));
  });

  test("takes a link that is longer than a file's name can be", () => {
    expect(windy([`#s=${Buffer.from(`1.@${" ".repeat(9000)}`).toString("base64url")}`])).toEqual(ok("1 "));
  });

  test("debugs a link at its tick, with its input and breakpoints", async () => {
    const breakpoints = [{ kind: "cell", x: "5", y: "0", condition: "top == 6" }, { kind: "halt" }];
    const link = await writeLink({ ...plain, source: "&:.1+.@", stdin: "5", tick: 3, breakpoints }, languages);
    const [first, second] = windy(["debug", link], { input: "c" }).stdout.split("\n> \n");
    expect(first).toMatch(/^tick 3\b.*stdout\| 5\n.*\(5, 0\) if top == 6.*halt/s);
    expect(second).toMatch(/^tick 5\b/);
  });

  test("refuses a link that inflates past the source limit, and an address that is no link", () => {
    expect(windy([`#z=${deflated(" ".repeat(17 * 2 ** 20))}`]).stderr).toContain("source limit of 16 MiB");
    expect(windy(["https://example.org/a.wnd"])).toEqual({
      stdout: "",
      stderr: "windy: error: the link cannot be opened: it holds no program\n",
      exit: 2,
    });
  });
});

// The builds share this code, and the native one starts quickest.
describe("the command agrees with the page", () => {
  const { windy } = native;

  test.each([
    "#s%3D4oaSMS5A%26seed%3D7",
    "#s%253D4oaSMS5A%2526seed%253D7",
    "#s=4oaS%0D%0A%20MS5A&amp;seed=7",
    "#s=4oaS%0A%3E%20%3E%20MS5A&seed=7**",
    "#s=4oaS\u200bMS5A&seed=7”",
    "#%23s=4oaSMS5A&seed=7%E3%80%82",
    "#s=4oaSMS5A&seed=7?utm_source=chat&utm_medium=link",
    "#s=4oaSMS5A&seed=7).",
    "#s=4oaSMS5A&in=).",
    "#s=Pz8\\_Pj4\\-",
    "#s=QA==",
    "#s=4oaSM",
    "#s=4oY",
    "#s=*",
    "#s=&in=_w",
    "#s=&inbytes=_",
    "#s=&seed=-1",
    "#s=&seed=",
    "#s=&max=18446744073709551616",
    "#s=&tick=1e3",
    "#s=&more=2",
    "#s=&lang=cobol",
    "#s=&dialect=mvh",
    "#s=&bp=cell.1",
    "#s=&bp=cell.1.-2~~halt.aXA",
    "#s=&tests=AAAA",
    "#seed=7",
  ])("on %s", (fragment) => expectAgreement(windy, fragment));

  test("on a link that is cut short anywhere", async () => {
    const fragment = await writeLink({ ...plain, stdin: "5", seed: "12", tests: '{"cases":[]}' }, languages);
    for (let length = 1; length <= fragment.length; length++) await expectAgreement(windy, fragment.slice(0, length));
  });

  test("on a deflated source that has no check, and is cut short anywhere", async () => {
    const stream = deflateRawSync("1.2.3.4.@");
    for (let length = 0; length <= stream.length; length++)
      await expectAgreement(windy, `#z=${stream.subarray(0, length).toString("base64url")}`);
  });

  test("on any source, whoever wrote the link and however it was deflated", async () => {
    const text = fc.string({ unit: "grapheme", maxLength: 30 }).map((piece) => piece.replaceAll('"', ""));
    const strategy = fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY);
    const law = fc.asyncProperty(text, fc.constantFrom(1, 9, 900), strategy, async (piece, times, how) => {
      const source = `${carrying(piece)}\n${piece.repeat(times)}`;
      expect(await opened(windy(["link", save("any.wnd", source), "--seed=1"]))).toMatchObject({ source, seed: "1" });
      await expectAgreement(windy, await writeLink({ ...plain, source, seed: "1" }, languages));
      await expectAgreement(windy, `#z=${deflated(source, { strategy: how })}`);
    });
    await fc.assert(law, { seed: 7, numRuns: 60 });
  });
});
