// Prints what a first visit loads before Run works, and fails the build if that is over the budget.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin, Rolldown } from "vite";

export const BUDGET = 400_000;

/** What the script of virtual:engines/whole is named for. It is loaded only for an edit along the route. */
const WHOLE_LIBRARY = "lib";

const gzipped = (path: string): number => gzipSync(readFileSync(path)).length;
const row = (bytes: number, what: string): string => `${bytes.toLocaleString("en").padStart(9)}  ${what}`;

/** The page, and every file that it names, and so on; but scripts and styles only if they are imported statically. */
function firstVisit(folder: string, bundle: Rolldown.OutputBundle, unusedEngine: string): Set<string> {
  const needed = new Set(["index.html", "browser-check.js", "icon.svg", "manifest.webmanifest"]);
  for (const name of needed) {
    const file = bundle[name];
    if (!/\.(html|js|css)$/.test(name)) continue;
    const text = readFileSync(join(folder, name), "utf8");
    if (file?.type === "chunk") for (const imported of file.imports) needed.add(imported);
    for (const [other, { type }] of Object.entries(bundle)) {
      const onDemand = file?.type === "chunk" && (type === "chunk" || other.endsWith(".css"));
      const unused = [unusedEngine, WHOLE_LIBRARY].some((engine) => other.startsWith(`assets/${engine}-`));
      if (other.startsWith("assets/") && !onDemand && !unused && text.includes(basename(other))) needed.add(other);
    }
  }
  return needed;
}

export function sizes(): Plugin {
  return {
    name: "windrose-sizes",
    writeBundle({ dir = "" }, bundle) {
      const all = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => join(parentPath, name))
        .map((path) => ({ name: relative(dir, path).replaceAll("\\", "/"), bytes: gzipped(path) }))
        .sort((a, b) => b.bytes - a.bytes);
      const visit = (unusedEngine: string): typeof all => {
        const needed = firstVisit(dir, bundle, unusedEngine);
        return all.filter(({ name }) => needed.has(name));
      };
      const [first, guest] = [visit("guests"), visit("default")];
      const sum = (files: typeof all): number => files.reduce((total, { bytes }) => total + bytes, 0);
      const report = [
        "Bytes, gzipped:",
        ...first.map(({ name, bytes }) => row(bytes, name)),
        row(sum(first), `before Run works (at most ${BUDGET.toLocaleString("en")})`),
        row(sum(guest), "the same, for a link in any language but the default"),
        row(sum(all) - sum(first), `in ${all.length - first.length} more files, loaded when wanted`),
      ];
      console.log(report.join("\n"));
      const excess = Math.max(sum(first), sum(guest)) - BUDGET;
      if (excess <= 0) return;
      const complaint = `a first visit is ${excess} bytes over its budget`;
      // Debian's Emscripten makes a larger engine, which is no reason to leave its users without a site.
      if (process.env.WINDROSE_OTHER_EMSCRIPTEN) this.warn(`${complaint}, which is set for the pinned Emscripten`);
      else this.error(complaint);
    },
  };
}
