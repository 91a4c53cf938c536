// What the manual's search can find: every page, and as results of their own, each instruction and each glossary entry.
import { rmSync } from "node:fs";
import * as pagefind from "pagefind";
import type { Language } from "windrose-lang";
import { textOf } from "./contents.ts";
import { anchorHeadings, parse } from "./markdown.ts";
import { OUTPUT } from "./paths.ts";

/** Pagefind always writes its older interfaces too. */
const UNUSED = ["ui.js", "ui.css", "modular-ui.js", "modular-ui.css", "highlight.js"];

const record = (url: string, title: string, content: string): pagefind.CustomRecord => ({
  url,
  content,
  language: "en",
  meta: { title },
});

/** search-box.ts looks a single character up by `glyph`, and lists the languages in their `order`. */
const instructionsOf = ({ id, name: language, opcodes }: Language, order: number): pagefind.CustomRecord[] =>
  opcodes.map(({ name, glyphs, aliases, summary }) => {
    const title = [...glyphs, ...aliases, name].join(" ");
    return {
      ...record(`${id}.html#${name}`, title, `${title} in ${language}: ${summary}.`),
      filters: { glyph: [...glyphs, ...aliases].map((glyph) => glyph.trim()).filter(Boolean) },
      sort: { order: `${order}` },
    };
  });

const entriesOf = (glossary: string): pagefind.CustomRecord[] =>
  glossary
    .split(/^(?=## )/m)
    .map(parse)
    .slice(1)
    .flatMap((tokens) => {
      const words = tokens.flatMap(({ children }) => children?.map((child) => textOf([child]) || " ") ?? " ");
      return anchorHeadings(tokens).map(({ id, text }) => record(`glossary.html#${id}`, text, words.join("")));
    });

export async function writeSearchIndex(languages: readonly Language[], glossary: string): Promise<void> {
  const glyphs = languages.flatMap(({ opcodes }) => opcodes.flatMap(({ glyphs, aliases }) => [...glyphs, ...aliases]));
  const { index, errors } = await pagefind.createIndex({
    includeCharacters: glyphs.join("").replace(/[a-z\d ]/gi, ""),
  });
  if (index) {
    errors.push(...(await index.addDirectory({ path: OUTPUT })).errors);
    for (const each of [...languages.flatMap(instructionsOf), ...entriesOf(glossary)])
      errors.push(...(await index.addCustomRecord(each)).errors);
    errors.push(...(await index.writeFiles({ outputPath: `${OUTPUT}/pagefind` })).errors);
  }
  await pagefind.close();
  if (errors.length > 0) throw new Error(errors.join("\n"));
  for (const name of UNUSED) rmSync(`${OUTPUT}/pagefind/pagefind-${name}`);
}
