import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import fixtures from "./fixtures/links.json";
import { readLink, writeLink } from "./link.js";

const { languages } = await load();
const plain = { source: "→1.@", language: "windy", dialect: "", seed: "", maxSteps: "" };
const deflated = (text: string) => deflateRawSync(text).toString("base64url");

test.each(fixtures)("a stored link opens: $form", async ({ fragment, link }) => {
  expect(await readLink(fragment, languages)).toMatchObject(link);
});

test("only what differs from the default is written", async () => {
  expect(await writeLink({ ...plain, dialect: "v2" }, languages)).toBe("#s=4oaSMS5A");
  expect(await writeLink({ ...plain, dialect: "v0", stdin: "", tick: 0 }, languages)).toMatch(
    /^#z=[\w-]+&dialect=v0&in=&tick=0&check=1yyzcn2$/,
  );
});

test.each([1, 400])(
  "a link with more than its source opens as nothing else when cut short (%i copies)",
  async (times) => {
    const link = { ...plain, source: "1.2.@\n".repeat(times), language: "wierd", stdin: "5", tick: 42 };
    const fragment = await writeLink(link, languages);
    for (let length = "#z=".length; length < fragment.length; length++)
      await expect(readLink(fragment.slice(0, length), languages)).rejects.toThrow("cut short");
  },
);

test("the other keys of a link with a check can be edited by hand", async () => {
  const fragment = await writeLink({ ...plain, tick: 100 }, languages);
  expect(await readLink(`${fragment.replace("tick=100", "tick=5")}&seed=7`, languages)).toMatchObject({
    tick: 5,
    seed: "7",
  });
});

test("only input that is not UTF-8 is written under the key for bytes", async () => {
  expect(await writeLink({ ...plain, stdin: "\0\r\n💩" }, languages)).toContain("&in=AA0K8J-SqQ&");
  expect(await writeLink({ ...plain, stdin: "a\udcff" }, languages)).toMatch(/^#z=[\w-]+&inbytes=Yf8&check=/);
});

test("any source and input come back whole", async () => {
  const text = fc.string({ unit: "binary" });
  const law = fc.asyncProperty(text, fc.constantFrom(1, 500), text, async (piece, times, stdin) => {
    const link = { ...plain, source: `>${piece.repeat(times)}`, stdin };
    expect(await readLink(await writeLink(link, languages), languages)).toMatchObject(link);
  });
  await fc.assert(law, { seed: 7, numRuns: 50 });
});

test.each([
  "#s%3D4oaSMS5A%26seed%3D7",
  "#s=4oaS%0D%0A%20MS5A&amp;seed=7",
  "#s=4oaSMS5A&seed=7).",
  "#s%253D4oaSMS5A%2526seed%253D7",
  "#s=4oaS%E2%80%8BMS5A&seed=7%E2%80%9D",
  "#s=4oaS%0A%3E%20%3E%20MS5A&seed=7**",
  "#%23s=4oaSMS5A&seed=7%E3%80%82",
  "#s=4oaSMS5A&seed=7?utm_source=chat&utm_medium=link",
])("a link mangled by a chat program opens: %s", async (fragment) =>
  expect(await readLink(fragment, languages)).toMatchObject({ ...plain, seed: "7" }),
);

test("Markdown's escapes are undone", async () => {
  expect((await readLink("#s=Pz8\\_Pj4\\-", languages)).source).toBe("???>>>");
});

test.each([
  ["#s=4oaSM", "cut short"],
  ["#s=4oY", "not UTF-8"],
  ["#s=&in=_w", "its input ('in') is cut short or is not UTF-8"],
  ["#s=&inbytes=_", "its input ('inbytes') is cut short"],
  ["#s=*", "base64url"],
  [`#z=${deflated("some text that is long enough").slice(0, -8)}`, "its program ('z') is cut short"],
  [`#z=${deflated(" ".repeat(17 * 2 ** 20))}`, "source limit of 16 MiB"],
  ["#s=&seed=-1", "'seed' is '-1'"],
  ["#s=&max=18446744073709551616", "'max'"],
  ["#s=&tick=1e3", "'tick'"],
  ["#s=&lang=cobol", "one of windy"],
  ["#s=&dialect=mvh", "one of v2, v0"],
  ["#seed=7", "no program"],
])("damaged link %#: the error says why", async (fragment, reason) => {
  await expect(readLink(fragment, languages)).rejects.toThrow(reason);
});

// A pattern that backtracks would take hours over each of these.
test.each([".", "=", "%25", "a*"])("a million of '%s' in a link are dealt with in one pass", async (piece) => {
  await expect(readLink(`#s=${piece.repeat(1e6)}^`, languages)).rejects.toThrow("base64url");
});

test("a fragment that is no link is ignored", async () => {
  expect(await readLink("#top", languages)).toBeUndefined();
});
