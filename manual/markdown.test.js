import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { readLink } from "../web/src/links/link.ts";
import { sectionsIn } from "./contents.ts";
import { parse, renderPage } from "./markdown.ts";

const { languages } = await load();
const render = (text) => renderPage(text, "page.md", languages);
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n\n`;

test("an embed opens its program with the example's input and options", async () => {
  const example =
    fence("windy dialect=v0 seed=7 max=50 exit=124", "&.") + fence("text stdin", "5") + fence("text stdout", "5");
  const [, fragment] = /<iframe src="\.\.\/embed\.html(.*?)"/.exec((await render(example)).html);
  expect(await readLink(fragment, languages)).toMatchObject({
    source: "&.",
    dialect: "v0",
    seed: "7",
    maxSteps: "50",
    stdin: "5\n",
  });
});

test.each(["windy", "html", "text", ""])(
  "markup in a '%s' block, its output and inline code stays text",
  async (language) => {
    const { html } = await render(`${fence(language, "<blink>")}${fence("text stdout", "<blink>")}\`<blink>\``);
    expect(html).not.toContain("<blink");
    expect(html).toContain("&lt;blink&gt;");
  },
);

test.each([
  [fence("windy sead=7", "@"), "docs/page.md:1: 'sead=7' is none of dialect=, seed=, exit=, max="],
  [fence("text stdout", "1"), "docs/page.md:1: this stdout block follows no example"],
  [fence("windy", "@") + fence("text stdout", "") + fence("text stdin", ""), "docs/page.md:9: this stdin block"],
])("a mistake in an example is named with its place", async (text, message) => {
  await expect(render(text)).rejects.toThrow(message);
});

test("headings get GitHub's anchors", async () => {
  const { title, headings } = await render("# `windy`\n## Windy's `--max-steps`, again\n## Limits\n## Limits");
  expect([title, ...headings.map(({ id }) => id)]).toEqual(["windy", "windys---max-steps-again", "limits", "limits-1"]);
});

test("links lead to built pages, and to published copies of source files", async () => {
  const targets = [
    "README.md",
    "windy.md#limits",
    "#here",
    "https://example.org/a.md",
    "../engine/debug/",
    "../.ci/run",
  ];
  const { html, sources } = await render(targets.map((target) => `[a](${target})`).join(" "));
  expect([...html.matchAll(/href="(.*?)"/g)].map(([, href]) => href)).toEqual([
    "index.html",
    "windy.html#limits",
    "#here",
    "https://example.org/a.md",
    "source/engine/debug.html",
    "source/dot-ci/run.html",
  ]);
  expect(sources).toEqual(["engine/debug", ".ci/run"]);
});

test("a page names the pictures that must be copied with it", async () => {
  expect((await render("![a](images/a.png) [b](b.md)")).pictures).toEqual(["images/a.png"]);
});

test("a diagram is drawn, with no style sheet of its own", async () => {
  const { html } = await render(fence("mermaid", "stateDiagram-v2\n  ready --> running: a move"));
  expect(html).toMatch(/<svg.*>a move</s);
  expect(html).not.toMatch(/<style| style=|https:/);
});

test("the contents are the list items that start with a link", () => {
  const text = "- [No](no.md)\n## One\n- [The `a`](a.md): see [b](b.md)\n- Not [c](c.md)\n## Empty\n[d](d.md)";
  expect(sectionsIn(parse(text))).toEqual([{ title: "One", entries: [{ title: "The a", file: "a.md" }] }]);
});
