// The HTML for each kind of fenced block.
import { renderMermaidSVG } from "beautiful-mermaid";
import highlighter from "highlight.js";
import type { Language } from "windrose-lang";
import { writeLink } from "../web/src/links/link.ts";
import { escapeMarkup } from "../web/src/sharing/markup.ts";
import type { Example } from "./examples.ts";

/** In pixels: a row of the program, the most that all its rows may take, and the embed's output and buttons. */
const [ROW, TALLEST_PROGRAM, CONTROLS] = [28, 440, 92];

/** Coloured if the highlighter knows `language`, which may be a file's extension. */
export function codeBlock(code: string, language = ""): string {
  const html = highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : escapeMarkup(code);
  return `<pre tabindex="0" translate="no"><code>${html}</code></pre>\n`;
}

export const streamBlock = (text: string, stream: "stdin" | "stdout"): string =>
  `<figure class="stream" data-pagefind-ignore>
  <figcaption>${stream === "stdin" ? "Given" : "It prints"}</figcaption>
  ${text.trim() ? codeBlock(text) : "<p>nothing</p>"}</figure>\n`;

/** The playground's player. It paints the program on a canvas, so the text is there too, to be copied or read aloud. */
export async function embed(example: Example, languages: readonly Language[]): Promise<string> {
  const { language, stdin, options } = example;
  const source = example.source.replace(/\n$/, "");
  const { dialect = "", seed = "", max: maxSteps = "" } = options;
  const fragment = escapeMarkup(await writeLink({ source, language, dialect, seed, maxSteps, stdin }, languages));
  const height = Math.min(TALLEST_PROGRAM, (source.split("\n").length + 2) * ROW) + CONTROLS;
  const name = languages.find(({ id }) => id === language)?.name;
  return `<div class="program" data-pagefind-ignore>
  <iframe src="../embed.html${fragment}" title="A ${name} program" height="${height}" loading="lazy"></iframe>
  <details><summary>The program as text</summary>${codeBlock(source)}</details></div>\n`;
}

/** The drawing's own styles would fetch a font from another host, so blocks.css stands in for them. */
export function diagram(mermaid: string): string {
  const svg = renderMermaidSVG(mermaid, { transparent: true }).replace(/<style>.*?<\/style>| style=".*?"/gs, "");
  return `<figure class="diagram" tabindex="0" data-pagefind-ignore>${svg}</figure>\n`;
}
