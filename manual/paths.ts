// Where the manual comes from, and where each page of it goes. Every address is relative, so any folder can serve it.
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

export const inCheckout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const DOCS = inCheckout("docs");
export const OUTPUT = inCheckout("dist/site/manual");

/** The address of a page of docs/, within the manual. */
export const pageAddress = (file: string): string =>
  file === "README.md" ? "index.html" : file.replace(/\.md$/, ".html");

/** The same for any other file or folder of the checkout. No name starts with a dot, since hosts hide those. */
export const sourceAddress = (path: string): string => `source/${path.replace(/(?<=^|\/)\./g, "dot-")}.html`;

/** What leads from the page at `address` back to the manual's folder. */
export const rootFrom = (address: string): string => posix.relative(posix.dirname(`/${address}`), "/") || ".";
