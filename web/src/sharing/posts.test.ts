import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { golfAnswerOf, markdownOf, mediaWikiOf } from "./posts.js";

const { languages } = await load();
const LINK = "https://example.org/windrose/#z=a_b__c-&lang=x&in=_y_&check=1";
const postOf = (program, language = languages[0], link = LINK) => ({
  program: { name: "count", source: "1.@", dialect: "", ...program },
  language,
  link,
});

// Forums allow HTML, so a tag that got out would be rendered as one.
const renderer = new MarkdownIt({ html: true });
const render = (markdown) => renderer.render(markdown);
const asText = renderer.utils.escapeHtml;
const anchor = (text, address) => `<a href="${asText(address)}">${text}</a>`;

const PIECES = [
  "`",
  "```",
  "~~~",
  "</pre>",
  "<nowiki>",
  "&amp;",
  "\t",
  "\n",
  "    ",
  "→",
  "a",
  ..."\\*_[]()<>#!$|'={}",
];
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(""));
const SOURCES = ["```\n# out\n````", "</pre><script>", "&amp;<nowiki>a</nowiki>", "\t1\t.@", "\n\n  v\n", ""];
const forAnySource = (check) =>
  fc.assert(fc.property(awkward, check), { seed: 1, numRuns: 300, examples: SOURCES.map((source) => [source]) });
const ended = (source) => source.replace(/\n?$/, "\n");

describe("a code-golf answer", () => {
  test.each(languages)("in $name has the linked language and the bytes, the code, and a link", (language) => {
    expect(render(golfAnswerOf(postOf({ source: "→1.@" }, language)))).toBe(
      `<h1>${anchor(language.name, language.specification)}, 6 bytes</h1>\n` +
        `<pre><code>→1.@\n</code></pre>\n<p>${anchor("Try it in Windrose", LINK)}</p>\n`,
    );
  });

  test.each([
    [{ source: "@" }, "), 1 byte"],
    [{ source: "@".repeat(1200) }, "), 1200 bytes"],
    [{ dialect: "v2" }, "), 3 bytes"],
    [{ dialect: "v0" }, ") (v0), 3 bytes"],
  ])("names only an unusual dialect, and ends its heading with the count: %#", (program, end) => {
    expect(golfAnswerOf(postOf(program)).split("\n")[0].slice(-end.length)).toBe(end);
  });
});

describe.each([golfAnswerOf, markdownOf])("rendered, %o", (write) => {
  test("shows any source as it is, and nothing else changes", () => {
    const [before, after] = render(write(postOf({ source: "SOURCE" }))).split("SOURCE\n");
    const withoutCount = (html) => html.replace(/, \d+ bytes?/, "");
    forAnySource((source) => {
      expect(withoutCount(render(write(postOf({ source }))))).toBe(
        withoutCount(before + asText(ended(source)) + after),
      );
    });
  });

  test("keeps its link whole when the site's folder has a bracket in its name", () => {
    expect(render(write(postOf({}, languages[0], "https://example.org/a)b/#s=QA")))).toContain(
      anchor("Try it in Windrose", "https://example.org/a%29b/#s=QA"),
    );
  });
});

test("Markdown shows any name as it is, on one line", () => {
  const property = fc.property(awkward, (name) => {
    const [heading] = render(markdownOf(postOf({ name }))).split("\n<pre>");
    expect(heading).toBe(`<h2>${asText(name.replace(/\s+/g, " ").trim())}</h2>`);
  });
  fc.assert(property, { seed: 1, numRuns: 500, examples: [["*a* [b](c) <i> &lt; ~~d~~ #"]] });
});

describe("MediaWiki markup", () => {
  test("has a heading, the code, the linked language and a link", () => {
    expect(mediaWikiOf(postOf({ name: "count_down", source: "\n&>.<" }))).toBe(
      "=== count_down ===\n<pre>\n\n&amp;>.&lt;\n</pre>\n\n" +
        `[${languages[0].specification} Windy], 5 bytes. [${LINK} Try it in Windrose].\n`,
    );
  });

  test("has no tag in its code, whose entities give back the source", () => {
    forAnySource((source) => {
      const [, code] = /<pre>\n([^<]*)<\/pre>\n\n[^<]*$/.exec(mediaWikiOf(postOf({ source })));
      expect(code.replace(/&\w+;/g, renderer.utils.unescapeAll)).toBe(ended(source));
    });
  });

  test("has no link, template, tag, emphasis, signature or switch in its heading", () => {
    const name = "[[a]] {{b|c}} <i> ''d'' ~~~~ __NOTOC__ &lt; http://e =";
    const [, heading] = /^=== (.*) ===\n/.exec(mediaWikiOf(postOf({ name })));
    expect(heading.replace(/&#\d+;/g, "?")).toBe("??a?? ??b?c?? ?i? ??d?? ???? ?_NOTOC?_ ?lt; http?//e ?");
    expect(renderer.utils.unescapeAll(heading)).toBe(name);
  });
});
