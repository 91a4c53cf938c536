// Finds conformance cases, and the program of each. docs/testing.md gives their format.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../scripts/lib/shell.js";

/**
 * @typedef {import("../wasm-glue/src/index.js").Case & { language: string, program: Buffer }} Case `program` has the bytes
 * of `source` or `source_file`.
 */

const registry = readFileSync(join(root, "engine/registry/languages.def"), "utf8");
/** The ids of the languages that are registered. */
export const languages = [...registry.matchAll(/^WINDROSE_LANGUAGE\((\w+)\)/gm)].map(([, id = ""]) => id);

/**
 * The files of cases that these files and folders are or hold; with none, the project's own.
 * @param {string[]} paths
 */
export function caseFiles(paths = []) {
  return (paths.length > 0 ? paths : [join(root, "conformance"), join(root, "examples")]).flatMap((path) => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).sort();
    return names.filter((name) => name.endsWith(".json")).map((name) => join(path, name));
  });
}

/**
 * @param {string} file
 * @returns {Case[]}
 */
export function readCases(file) {
  /** @type {{ cases: import("../wasm-glue/src/index.js").Case[] }} */
  const { cases } = JSON.parse(readFileSync(file, "utf8"));
  return cases.map(({ source, source_file, language = "windy", ...rest }) => {
    const beside = join(dirname(file), source_file ?? "");
    const path = existsSync(beside) ? beside : join(dirname(file), "..", source_file ?? "");
    return { ...rest, language, program: source === undefined ? readFileSync(path) : Buffer.from(source) };
  });
}
