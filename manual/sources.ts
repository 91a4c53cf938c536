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

/** Links to `paths`, for the page of `from`. */
function listing(from: string, paths: readonly string[], nameOf: (path: string) => string): string {
  const items = paths.map((path) => {
    const address = `${rootFrom(sourceAddress(from))}/${sourceAddress(path)}`;
    const name = nameOf(path) + (isFolder(path) ? "/" : "");
    return `<li><a href="${encodeURI(address)}">${escapeMarkup(name)}</a></li>`;
  });
  return `<ul class="files">${items.join("")}</ul>`;
}

/** Where "Source" leads on a site that names no repository. */
export const sourceIndex = (paths: readonly string[]): string =>
  `<h1>Source files</h1>
  <p>This site has the parts of Windrose's source that the manual refers to, and not the whole of it.
  <a href="../architecture.html">Architecture</a> explains how they fit together.</p>
  ${listing("index", [...new Set(paths)].sort(), (path) => path)}`;

/** The HTML for each of `paths`, and for all that is in the folders among them, by path. */
export function sourcePages(paths: readonly string[]): Map<string, string> {
  const all = new Set(paths);
  for (const path of all) if (isFolder(path)) for (const child of childrenOf(path)) all.add(child);
  const bodyOf = (path: string): string =>
    isFolder(path)
      ? listing(path, childrenOf(path), posix.basename)
      : codeBlock(readFileSync(inCheckout(path), "utf8"), posix.extname(path).slice(1));
  return new Map([...all].map((path) => [path, `<h1><code>${escapeMarkup(path)}</code></h1>\n${bodyOf(path)}`]));
}
