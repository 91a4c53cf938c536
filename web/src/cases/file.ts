// A program's tests are the text of a file of cases, in the conformance format. docs/tests.md describes it.
import type { Case } from "windrose-lang";
import type { EngineClient } from "../engine/client.js";
import { fromBytes, isText, toBytes } from "../program/bytes.js";
import type { Program } from "../program/program.js";
import { isScore, type Score } from "../storage/puzzles.js";
import { plural } from "../ui/format.js";

/** Other keys are kept as they are. */
export interface TestFile {
  readonly cases: readonly Case[];
  /** A puzzle or a challenge has some of these. `puzzle` is the id of one of our own. */
  readonly puzzle?: string | undefined;
  readonly title?: string | undefined;
  readonly statement?: string | undefined;
  readonly par?: Score | undefined;
  /** So many of the first cases came with the task. They cannot be edited in the page, and they alone count for ticks. */
  readonly given?: number | undefined;
}

export const MOST_TESTS = 1000;
/** The page lays all of it out. */
export const LONGEST_STATEMENT = 10_000;
export const NO_TESTS: TestFile = { cases: [] };

export function checkCount({ cases }: TestFile): void {
  if (cases.length > MOST_TESTS)
    throw new Error(`that makes ${plural(cases.length, "test")}, and a program can have ${plural(MOST_TESTS, "test")}`);
}

/** Rejects, naming the place, unless the text is a file of cases for a program. */
export async function readTests(text: string, engine: EngineClient): Promise<TestFile> {
  if (text.trim() === "") return NO_TESTS;
  // The engine's cases all have names, and have neither nulls nor rounded seeds.
  const cases = await engine.request("readCases", { language: "", text });
  const keys = Object.entries(JSON.parse(text.trim())).filter(([, value]) => value !== null);
  const file: TestFile = { ...Object.fromEntries(keys), cases };
  checkCount(file);
  const own = file.cases.findIndex(({ source, source_file }) => (source ?? source_file) !== undefined);
  if (own >= 0) throw new Error(`case ${own + 1} has a source of its own, so it is not a test of this program`);
  for (const key of ["puzzle", "title", "statement"] as const) {
    const value = file[key] ?? "";
    if (typeof value !== "string" || value.length > LONGEST_STATEMENT)
      throw new Error(`its '${key}' must be a text of at most ${plural(LONGEST_STATEMENT, "character")}`);
  }
  if (file.par !== undefined && !isScore(file.par))
    throw new Error("its 'par' must have numbers as 'bytes', 'area' and 'ticks'");
  const { given = 0 } = file;
  if (!Number.isInteger(given) || given < 0 || given > cases.length)
    throw new Error(`its 'given' must be a whole number from 0 to ${cases.length}`);
  return file;
}

/** Each case is a line, so that a change to one test is a change to one line. */
export function writeTests({ cases, ...rest }: TestFile): string {
  const others = Object.entries(rest).filter(([, value]) => value !== undefined);
  if (cases.length + others.length === 0) return "";
  const head = others.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`).join("");
  return `{\n${head}  "cases": [${cases.map((test) => `\n    ${JSON.stringify(test)}`).join(",")}\n  ]\n}\n`;
}

/** What a case has to say of how the program is run, since outside the page nothing else says it. */
export function withLanguage(test: Case, { language, dialect }: Program, usual: string): Case {
  return {
    ...test,
    language: test.language ?? (language === usual ? undefined : language),
    dialect: test.dialect ?? (dialect || undefined),
  };
}

/** Leaves out what the program itself says, so that the case goes on following it. Throws if it is for another language. */
export function withoutLanguage({ language, dialect, ...test }: Case, program: Program): Case {
  if (language !== undefined && language !== program.language)
    throw new Error(`its tests are for ${language}, and the open program is in ${program.language}`);
  return dialect === undefined || dialect === program.dialect ? test : { ...test, dialect };
}

/** "test 3", with the lowest number from its place in the list that is free. */
export function freeTestName(cases: readonly Case[]): string {
  let number = cases.length + 1;
  while (cases.some(({ name }) => name === `test ${number}`)) number++;
  return `test ${number}`;
}

export const hasOwnName = ({ name }: Case): boolean => !/^(test|case|example|generated) \d+$/.test(name);

// The page holds any bytes as a string (see program/bytes.ts), where a file has base64 for what is not UTF-8.

/** Like the judge, it takes the alphabet for addresses too, and any padding. */
function fromBase64(text: string): string {
  const plain = text.replaceAll("-", "+").replaceAll("_", "/").replaceAll("=", "");
  return fromBytes(Uint8Array.from(atob(plain), (byte) => byte.charCodeAt(0)));
}

const toBase64 = (text: string): string =>
  btoa(Array.from(toBytes(text), (byte) => String.fromCharCode(byte)).join(""));

export const inputOf = ({ stdin = "", stdin_base64 }: Case): string =>
  stdin_base64 === undefined ? stdin : fromBase64(stdin_base64);

/** Undefined if the case expects only a hash or a meeting. */
export const expectedOf = ({ expected_stdout, expected_stdout_base64 }: Case): string | undefined =>
  expected_stdout_base64 === undefined ? expected_stdout : fromBase64(expected_stdout_base64);

export const withInput = (test: Case, input: string): Case => ({
  ...test,
  stdin: (isText(input) && input) || undefined,
  stdin_base64: isText(input) ? undefined : toBase64(input),
});

export const withExpected = (test: Case, output: string): Case => ({
  ...test,
  expected_stdout: isText(output) ? output : undefined,
  expected_stdout_base64: isText(output) ? undefined : toBase64(output),
  expected_stdout_sha256: undefined,
});
