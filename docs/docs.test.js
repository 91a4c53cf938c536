// Runs what the manual shows: a program or a shell line with the `stdout` block after it, and each JavaScript snippet,
// whose comments give what it logs.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);

const blocks = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(.*?)\n(.*?)^```$/gms)].map(([, info, code], index, all) => {
    const [kind, ...words] = info.split(" ");
    const stream = (name, offset) => (all[index + offset]?.[1].endsWith(name) ? all[index + offset][2] : undefined);
    const stdin = stream("stdin", 1);
    const stdout = stream("stdout", stdin === undefined ? 1 : 2)?.trimEnd();
    return { page, kind, code, stdin, stdout, options: Object.fromEntries(words.map((word) => word.split("="))) };
  }),
);

test.each(blocks.filter(({ kind }) => engine.languages.some(({ id }) => id === kind)))(
  "a $kind program in $page",
  ({ kind: language, code, stdin, options, ...block }) => {
    const { stdout, exit } = engine.run(code, { language, stdin, maxSteps: Number(options.max ?? 1e6) });
    expect([stdout.trimEnd(), exit]).toEqual([block.stdout, Number(options.exit ?? 0)]);
  },
);

test.each(blocks.filter(({ kind, stdout }) => kind === "sh" && stdout))("a shell line in $page", ({ code, stdout }) => {
  expect(execFileSync("sh", ["-c", code], { encoding: "utf8" }).trimEnd()).toBe(stdout);
});

test.each(blocks.filter(({ kind }) => kind === "js"))("a JavaScript snippet in $page", ({ code }) => {
  const logged = execFileSync(process.execPath, ["--input-type=module", "-e", code], {
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, comment]) => comment);
  expect(logged.trimEnd().split(/ *\n/)).toEqual(promised);
});

test.each(pages)("the links in %s lead to files", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
