// A page for each source file that the manual links to. They are published with it, so that such a link shows the code
// that the manual describes, wherever the site is hosted and whether or not it has a public repository.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { escapeMarkup } from "../web/src/sharing/markup.ts";
import { codeBlock } from "./blocks.ts";
import { inCheckout, rootFrom, sourceAddress } from "./paths.ts";

const isFolder = (path: string): boolean => statSync(inCheckout(path)).isDirectory();
const isText = (path: string): boolean => !readFileSync(inCheckout(path)).includes(0);

const childrenOf = (folder: string): string[] =>
  readdirSync(inCheckout(folder))
    .map((name) => posix.join(folder, name))
    .filter((path) => isFolder(path) || isText(path));

function listing(folder: string): string {
  const items = childrenOf(folder).map((path) => {
    const address = `${rootFrom(sourceAddress(folder))}/${sourceAddress(path)}`;
    const name = posix.basename(path) + (isFolder(path) ? "/" : "");
    return `<li><a href="${encodeURI(address)}">${escapeMarkup(name)}</a></li>`;
  });
  return `<ul class="files">${items.join("")}</ul>`;
}

/** The HTML for each of `paths`, and for all that is in the folders among them, by path. */
export function sourcePages(paths: readonly string[]): Map<string, string> {
  const all = new Set(paths);
  for (const path of all) if (isFolder(path)) for (const child of childrenOf(path)) all.add(child);
  const bodyOf = (path: string): string =>
    isFolder(path) ? listing(path) : codeBlock(readFileSync(inCheckout(path), "utf8"), posix.extname(path).slice(1));
  return new Map([...all].map((path) => [path, `<h1><code>${escapeMarkup(path)}</code></h1>\n${bodyOf(path)}`]));
}
