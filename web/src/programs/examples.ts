// The examples are conformance cases with a title and a summary.
import { NO_SETTINGS, type Program } from "./program.js";

interface Case {
  name: string;
  title: string;
  summary: string;
  source_file: string;
  dialect?: string;
  stdin?: string;
}

export interface Example extends Program {
  readonly title: string;
  readonly summary: string;
}

const lists = import.meta.glob<Case[]>("../../../examples/*/cases.json", { eager: true, import: "cases" });
const sources = import.meta.glob<string>(["../../../examples/*/*", "!**/*.json"], {
  eager: true,
  query: "?raw",
  import: "default",
});

/** The first of a language is the one that it opens with. */
export const EXAMPLES: readonly Example[] = Object.entries(lists).flatMap(([path, cases]) =>
  cases.map(({ title, summary, source_file, dialect = "", stdin = "" }) => ({
    ...NO_SETTINGS,
    title,
    summary,
    dialect,
    stdin,
    name: source_file.replace(/\.\w+$/, ""),
    language: path.split("/").at(-2) ?? "",
    source: sources[path.replace("cases.json", source_file)] ?? "",
  })),
);
