// Reads and judges conformance cases. docs/testing.md gives their format.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../scripts/lib/shell.js";

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {Buffer} program The bytes of `source` or `source_file`.
 * @property {string} language
 * @property {string} [dialect]
 * @property {string} [stdin]
 * @property {number | string} [seed]
 * @property {number} [max_steps]
 * @property {string} [expected_stdout]
 * @property {string} [expected_stdout_base64]
 * @property {string} [expected_stdout_sha256]
 * @property {number} [expected_exit]
 * @property {number} [expected_ticks]
 * @property {string[]} [expected_stderr_contains]
 */

/** @typedef {{ stdout: Buffer, stderr: string, exit: number | null, ticks: number | undefined }} Outcome */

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
  /** @type {{ cases: (Omit<Case, "language"> & { language?: string, source?: string, source_file?: string })[] }} */
  const { cases } = JSON.parse(readFileSync(file, "utf8"));
  return cases.map(({ source, source_file, ...rest }) => {
    const beside = join(dirname(file), source_file ?? "");
    const path = existsSync(beside) ? beside : join(dirname(file), "..", source_file ?? "");
    return { language: "windy", ...rest, program: source === undefined ? readFileSync(path) : Buffer.from(source) };
  });
}

const EXPECTATION = /^expected_(stdout(_base64|_sha256)?|exit|ticks|stderr_contains)$/;

/**
 * What is misspelt in a case, and would make it check less than its author meant. Other keys, such as comments, are free.
 * @param {Case} test
 */
export function mistakes(test) {
  const { language } = test;
  return [
    ...(languages.includes(language)
      ? []
      : [`there is no language '${language}'; choose from ${languages.join(", ")}`]),
    ...Object.keys(test)
      .filter((key) => key.startsWith("expec") && !EXPECTATION.test(key))
      .map((key) => `there is no key '${key}'`),
  ];
}

/**
 * Each way in which the outcome differs from what the case expects.
 * @param {Case} expected
 * @param {Outcome} outcome
 */
export function differences(expected, { stdout, stderr, exit, ticks }) {
  const outputs = [
    ["stdout", expected.expected_stdout, stdout.toString()],
    ["stdout in base64", expected.expected_stdout_base64, stdout.toString("base64")],
    ["stdout's hash", expected.expected_stdout_sha256, createHash("sha256").update(stdout).digest("hex")],
  ].filter(([, wanted]) => wanted !== undefined);
  return [
    ...(outputs.length === 0 ? ["the case expects no stdout at all"] : []),
    ...[...outputs, ["exit", expected.expected_exit ?? 0, exit], ["ticks", expected.expected_ticks ?? ticks, ticks]]
      .filter(([, wanted, got]) => wanted !== got)
      .map(([what, wanted, got]) => `${what} is ${JSON.stringify(got)?.slice(0, 200)}, not ${JSON.stringify(wanted)}`),
    ...(exit === 2 && expected.expected_exit !== 2 ? [`it was refused: ${stderr.trim()}`] : []),
    ...(expected.expected_stderr_contains ?? [])
      .filter((text) => !stderr.includes(text))
      .map((text) => `stderr lacks ${JSON.stringify(text)}: ${JSON.stringify(stderr)}`),
  ];
}
