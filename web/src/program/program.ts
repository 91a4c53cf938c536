/** How to run and test a program. Numbers are kept as typed, since a seed has 64 bits; empty means not set. */
export interface Settings {
  /** Empty for the language's default. */
  readonly dialect: string;
  readonly stdin: string;
  readonly seed: string;
  readonly maxSteps: string;
  /** The text of its file of cases, or empty if it has none. */
  readonly tests: string;
}

/** All of a program that is edited, and that differs between its versions. */
export interface Content extends Settings {
  readonly source: string;
}

export interface Program extends Content {
  /** Without an extension. */
  readonly name: string;
  readonly language: string;
}

export interface Example extends Program {
  readonly title: string;
  readonly summary: string;
}

/** Those that decide a run. Every stored form of a program has them all, but may lack `tests`. */
export const RUN_FIELDS = ["source", "dialect", "stdin", "seed", "maxSteps"] as const;
export const NO_SETTINGS: Settings = { dialect: "", stdin: "", seed: "", maxSteps: "", tests: "" };
export const SOURCE_LIMIT = 16 * 2 ** 20;

export const isWord = (text: string): boolean => /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n;
export const WORD = "a whole number from 0 to 18446744073709551615";

/** What is wrong with the numbers among the settings, if anything. */
export function faultInSettings({ seed, maxSteps }: Settings): string | undefined {
  const bad = Object.entries({ seed, "step limit": maxSteps }).find(([, value]) => value !== "" && !isWord(value));
  return bad && `the ${bad[0]} in Options is '${bad[1]}', but must be ${WORD}`;
}

/** Whether two programs differ in nothing but their names and tests. */
export const runsAlike = (a: Program, b: Program): boolean =>
  a.language === b.language && RUN_FIELDS.every((field) => a[field] === b[field]);

/** Whether two programs differ in nothing but their names. */
export const sameContent = (a: Program, b: Program): boolean => runsAlike(a, b) && a.tests === b.tests;

export const charactersIn = ({ source, stdin, tests }: Content): number => source.length + stdin.length + tests.length;

export const contentOf = ({ source, dialect, stdin, seed, maxSteps, tests = "" }: Content): Content => ({
  source,
  dialect,
  stdin,
  seed,
  maxSteps,
  tests,
});

/** A seed that is short enough to read out. */
export const drawSeed = (): string => crypto.getRandomValues(new Uint32Array(1)).join();

/** The engine's options for settings that have no fault, but for the seed. */
export function optionsOf({ language, dialect, maxSteps }: Program) {
  return { language, dialect: dialect || undefined, maxSteps: maxSteps === "" ? undefined : BigInt(maxSteps) };
}
