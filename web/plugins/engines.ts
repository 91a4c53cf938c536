// The page has two engines, one for the default language and one for the guests, and loads only what it uses. So it
// cannot ask an engine which languages there are: their descriptions are taken from the whole library at build time.
// Neither has `reroute`. For that the page loads the whole library, as virtual:engines/whole, when it is first wanted.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const built = (path: string): URL => new URL(`../../dist/${path}/index.js`, import.meta.url);
const LANGUAGES = "virtual:languages";
/** What only Help shows of each language, and so is left out of a first visit. */
const PRIMERS = "virtual:languages/primers";

export function engines(): Plugin {
  return {
    name: "windrose-engines",
    resolveId(id) {
      if (id === LANGUAGES || id === PRIMERS) return `\0${id}`;
      if (!id.startsWith("virtual:engines/")) return undefined;
      const path = fileURLToPath(built(id === "virtual:engines/whole" ? "lib" : id.slice("virtual:".length)));
      return existsSync(path) ? path : this.error(`${path} is missing: run npm run build -- library`);
    },
    async load(id) {
      if (id !== `\0${LANGUAGES}` && id !== `\0${PRIMERS}`) return undefined;
      const library: typeof import("windrose-lang") = await import(built("lib").href);
      const { languages } = await library.load();
      const parts = languages.map(({ rules, example, specification, ...rest }) => ({
        primer: [rest.id, { rules, example, specification }] as const,
        rest,
      }));
      if (id === `\0${PRIMERS}`)
        return `export default ${JSON.stringify(Object.fromEntries(parts.map(({ primer }) => primer)))};`;
      return `export const languages = ${JSON.stringify(parts.map(({ rest }) => rest))}, defaultLanguage = "${languages[0].id}";`;
    },
  };
}
