// Runs what the README and the manual show: a program or a shell line with the `stdout` block after it, and each
// JavaScript snippet, whose comments give what it logs.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { sectionsIn } from "../manual/contents.ts";
import { examplesIn } from "../manual/examples.ts";
import { anchorHeadings, linksIn, parse } from "../manual/markdown.ts";

/** So that an example that never ends fails its test, and does not hang it. */
const MOST_STEPS = 10_000_000;

const engine = await load();
const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const tokensOf = (page) => parse(readFileSync(page, "utf8"));

const examples = pages.flatMap((page) =>
  examplesIn(tokensOf(page), page).map((example) => ({ ...example, place: `${page}:${example.token.map[0] + 1}` })),
);
const programs = examples.filter(({ language }) => engine.languages.some(({ id }) => id === language));
const shellLines = examples.filter(({ language, stdout }) => language === "sh" && stdout !== undefined);

/** A reader cannot see blanks at the end of a line, and editors remove them. */
const visible = (text) => text?.replace(/ +$/gm, "").trimEnd();

test.each(programs)("the program at $place", ({ language, source, stdin, stdout, options }) => {
  const { dialect, seed, max = MOST_STEPS, exit = 0 } = options;
  const settings = { language, dialect, stdin, seed: seed && BigInt(seed), maxSteps: BigInt(max) };
  const result = engine.run(source, settings);
  expect([visible(result.stdout), result.exit]).toEqual([visible(stdout), Number(exit)]);
});

test.each(shellLines)("the shell lines at $place", ({ source, stdin, stdout }) => {
  expect(visible(execFileSync("sh", ["-c", source], { input: stdin, encoding: "utf8" }))).toBe(visible(stdout));
});

test.each(examples.filter(({ language }) => language === "js"))("the JavaScript at $place", ({ source }) => {
  const logged = execFileSync(process.execPath, ["--input-type=module", "-e", source], {
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  const promised = [...source.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, comment]) => comment);
  expect(logged.trimEnd().split(/ *\n/)).toEqual(promised);
});

test("no output is shown for something that is not run", () => {
  const unchecked = examples.filter(
    (each) => "stdout" in each && !programs.includes(each) && !shellLines.includes(each),
  );
  expect(unchecked.map(({ place }) => place)).toEqual([]);
});

test("docs/README.md lists each other page once, and so puts it in the sidebar", () => {
  const listed = sectionsIn(tokensOf("docs/README.md")).flatMap(({ entries }) =>
    entries.map(({ file }) => `docs/${file}`),
  );
  expect(listed.toSorted()).toEqual(pages.filter((page) => !page.endsWith("README.md")).toSorted());
});

test.each(pages)("the links in %s lead to files and headings, as GitHub shows them", (page) => {
  const isBroken = (target) => {
    const [path, anchor] = decodeURI(target).split("#");
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorHeadings(tokensOf(file)).some(({ id }) => id === anchor));
  };
  const targets = linksIn(tokensOf(page)).map((link) => link.attrGet("href") ?? link.attrGet("src"));
  expect(targets.filter((target) => !URL.canParse(target) && isBroken(target))).toEqual([]);
});
