// A page of docs/ as HTML. The Markdown is written for GitHub, so headings get the anchors that they have there.
import { posix } from "node:path";
import GithubSlugger from "github-slugger";
import MarkdownIt, { type Token } from "markdown-it";
import type { Language } from "windrose-lang";
import { codeBlock, diagram, embed, streamBlock } from "./blocks.ts";
import { textOf } from "./contents.ts";
import { examplesIn, streamOf } from "./examples.ts";
import { pageAddress, sourceAddress } from "./paths.ts";

export interface Page {
  readonly title: string;
  readonly html: string;
  /** Those of the second level. */
  readonly headings: readonly { id: string; text: string }[];
  /** The files and folders outside docs/ that it links to, by their paths in the checkout. */
  readonly sources: readonly string[];
  /** By their paths within docs/. */
  readonly pictures: readonly string[];
}

/** Code of up to this many characters fits on one line of a phone, even in a table. */
const SHORT_CODE = 16;

/** A link to the playground's page in the checkout opens the site's playground, in a tab beside the manual. */
const PLAYGROUND = "../web/index.html";

const markdown = new MarkdownIt({ html: true });
// A wide table scrolls by itself, and a keyboard has to be able to reach it for that.
markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
markdown.renderer.rules.table_close = () => "</table></div>";
markdown.renderer.rules.code_inline = (tokens, i, _options, _env, renderer) => {
  const token = tokens[i] as Token;
  token.attrSet("class", token.content.length > SHORT_CODE ? "long" : "short");
  return `<code${renderer.renderAttrs(token)}>${markdown.utils.escapeHtml(token.content)}</code>`;
};

export const parse = (text: string): Token[] => markdown.parse(text, {});

/** Pictures are among them. */
export const linksIn = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap(({ children }) => children ?? []).filter(({ type }) => type === "link_open" || type === "image");

/** Gives each heading its anchor, and lists them. */
export function anchorHeadings(tokens: readonly Token[]): { tag: string; id: string; text: string }[] {
  const slugger = new GithubSlugger();
  return tokens.flatMap((token, i) => {
    if (token.type !== "heading_open") return [];
    const text = textOf(tokens[i + 1]?.children);
    const id = slugger.slug(text);
    // With an anchor on the title, a search would list the page and then its title as a part of it.
    if (token.tag !== "h1") token.attrSet("id", id);
    return [{ tag: token.tag, id, text }];
  });
}

/** Makes an anchor of each instruction's name, where it first stands as code, for the search to lead to. */
function anchorInstructions(tokens: readonly Token[], { opcodes }: Language): void {
  const code = tokens.flatMap(({ children }) => children ?? []).filter(({ type }) => type === "code_inline");
  for (const { name } of opcodes) code.find(({ content }) => content === name)?.attrSet("id", name);
}

/** Points each link at the built page, and returns the paths outside docs/ that now need one. */
function redirectLinks(tokens: readonly Token[]): string[] {
  const sources = [];
  for (const link of linksIn(tokens)) {
    const [, target, anchor = ""] = /^([^#:]+)(#.*)?$/.exec(`${link.attrGet("href") ?? ""}`) ?? [];
    if (target === undefined) continue;
    if (target === PLAYGROUND) {
      link.attrSet("href", "../");
      link.attrSet("target", "_blank");
      continue;
    }
    const path = posix.join("docs", target).replace(/\/$/, "");
    const isInDocs = path.startsWith("docs/") && path.endsWith(".md");
    link.attrSet("href", isInDocs ? pageAddress(posix.relative("docs", path)) + anchor : sourceAddress(path));
    if (!isInDocs) sources.push(path);
  }
  return sources;
}

async function drawBlocks(tokens: readonly Token[], file: string, languages: readonly Language[]): Promise<void> {
  const draw = (token: Token, content: string) => Object.assign(token, { type: "html_block", content });
  for (const example of examplesIn(tokens, `docs/${file}`)) {
    const { token, language, source } = example;
    if (languages.some(({ id }) => id === language)) draw(token, await embed(example, languages));
    else draw(token, language === "mermaid" ? diagram(source) : codeBlock(source, language));
  }
  for (const token of tokens) {
    const stream = token.type === "fence" && streamOf(token);
    if (stream) draw(token, streamBlock(token.content, stream));
  }
}

export async function renderPage(text: string, file: string, languages: readonly Language[]): Promise<Page> {
  const tokens = parse(text);
  const headings = anchorHeadings(tokens);
  const described = languages.find(({ id }) => file === `${id}.md`);
  if (described) anchorInstructions(tokens, described);
  const sources = redirectLinks(tokens);
  await drawBlocks(tokens, file, languages);
  return {
    title: headings[0]?.text ?? file,
    html: markdown.renderer.render(tokens, markdown.options, {}),
    headings: headings.filter(({ tag }) => tag === "h2"),
    sources,
    pictures: linksIn(tokens).flatMap((link) => (link.type === "image" ? `${link.attrGet("src")}` : [])),
  };
}
