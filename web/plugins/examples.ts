// The examples, which are conformance cases with a title and a summary, as two modules: the program that each language
// opens with, and all of them for the gallery. Their expected output stays behind.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { type Example, NO_SETTINGS } from "../src/program/program.ts";

interface Case {
  title: string;
  summary: string;
  source_file: string;
  dialect?: string;
  stdin?: string;
}

const FOLDER = fileURLToPath(new URL("../../examples", import.meta.url));
const COUNTS = new Map([
  ["virtual:examples/openers", 1],
  ["virtual:examples/all", Infinity],
]);

export function examples(): Plugin {
  return {
    name: "windrose-examples",
    resolveId: (id) => (COUNTS.has(id) ? `\0${id}` : undefined),
    load(id) {
      const count = COUNTS.get(id.slice(1));
      if (count === undefined) return undefined;
      const examplesOf = (language: string): Example[] => {
        const read = (file: string): string => {
          this.addWatchFile(`${FOLDER}/${language}/${file}`);
          return readFileSync(`${FOLDER}/${language}/${file}`, "utf8");
        };
        const cases: Case[] = JSON.parse(read("cases.json")).cases;
        return cases.slice(0, count).map(({ title, summary, source_file, dialect = "", stdin = "" }) => {
          const name = source_file.replace(/\.\w+$/, "");
          return { ...NO_SETTINGS, title, summary, dialect, stdin, name, language, source: read(source_file) };
        });
      };
      const languages = readdirSync(FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
      return `export default ${JSON.stringify(languages.flatMap(({ name }) => examplesOf(name)))}`;
    },
  };
}
