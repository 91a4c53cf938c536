// Has Eleventy make the manual's pages, and Pagefind its search index, once Vite has written what they load.
import { readdirSync, readFileSync } from "node:fs";
import { basename, relative } from "node:path";
import { pathToFileURL } from "node:url";
import Eleventy, { type UserConfig } from "@11ty/eleventy";
import type { Plugin } from "vite";
import type { Language } from "windrose-lang";
import { POLICY } from "../web/plugins/policy.ts";
import { repositoryUrl } from "../web/plugins/repository.ts";
import { sectionsIn } from "./contents.ts";
import { type Page, parse, renderPage } from "./markdown.ts";
import { DOCS, inCheckout, OUTPUT, pageAddress, rootFrom, sourceAddress } from "./paths.ts";
import { writeSearchIndex } from "./search-index.ts";
import { sourceIndex, sourcePages } from "./sources.ts";

const read = (file: string): string => readFileSync(`${DOCS}/${file}`, "utf8");

async function renderDocs(languages: readonly Language[]): Promise<Map<string, Page>> {
  const pages = new Map<string, Page>();
  for (const file of readdirSync(DOCS).filter((name) => name.endsWith(".md")))
    pages.set(file, await renderPage(read(file), file, languages));
  return pages;
}

/** All that layout.njk reads is given here. */
function configure(eleventy: UserConfig, pages: Map<string, Page>, assets: readonly string[]): void {
  const sections = sectionsIn(parse(read("README.md"))).map(({ title, entries }) => ({
    title,
    entries: entries.map(({ title, file }) => ({ title, address: pageAddress(file) })),
  }));
  const order = sections.flatMap(({ entries }) => entries);
  const placed = (address: string) => ({ address, permalink: address, root: rootFrom(address) });
  const everywhere = {
    layout: "layout.njk",
    policy: `${POLICY}; frame-src 'self'`,
    repository: repositoryUrl(),
    styles: assets.find((name) => name.endsWith(".css")),
    script: assets.find((name) => name.endsWith(".js")),
    sections,
  };
  for (const [name, value] of Object.entries(everywhere)) eleventy.addGlobalData(name, value);

  eleventy.addExtension("md", {
    getData(path) {
      const { title, headings } = pages.get(basename(path)) as Page;
      const address = pageAddress(basename(path));
      const at = order.findIndex((entry) => entry.address === address);
      return { ...placed(address), title, headings, previous: order[at - 1], next: order[at + 1] };
    },
    compile: (_, path) => () => pages.get(basename(path))?.html,
  });
  const addSource = (path: string, title: string, html: string): void => {
    const address = sourceAddress(path);
    eleventy.addTemplate(`${address}.11ty.js`, () => html, { ...placed(address), title, isSource: true });
  };
  const sources = [...pages.values()].flatMap((page) => page.sources);
  addSource("index", "Source files", sourceIndex(sources));
  for (const [path, html] of sourcePages(sources)) addSource(path, path, html);
  eleventy.setIncludesDirectory("../manual");
  for (const picture of [...pages.values()].flatMap(({ pictures }) => pictures))
    eleventy.addPassthroughCopy(relative(".", `${DOCS}/${picture}`));
}

export function pages(): Plugin {
  return {
    name: "windrose-manual",
    async writeBundle(_, bundle) {
      const library: typeof import("windrose-lang") = await import(pathToFileURL(inCheckout("dist/lib/index.js")).href);
      const { languages } = await library.load();
      const docs = await renderDocs(languages);
      const config = (eleventy: UserConfig): void => configure(eleventy, docs, Object.keys(bundle));
      await new Eleventy(relative(".", DOCS), relative(".", OUTPUT), {
        config,
        configPath: false,
        quietMode: true,
      }).write();
      await writeSearchIndex(languages, read("glossary.md"));
    },
  };
}
