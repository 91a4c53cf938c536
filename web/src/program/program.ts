/** How to run a program. Numbers are kept as typed, since a seed has 64 bits; empty means not set. */
export interface Settings {
  /** Empty for the language's default. */
  readonly dialect: string;
  readonly stdin: string;
  readonly seed: string;
  readonly maxSteps: string;
}

export interface Program extends Settings {
  /** Without an extension. */
  readonly name: string;
  readonly language: string;
  readonly source: string;
}

export const NO_SETTINGS: Settings = { dialect: "", stdin: "", seed: "", maxSteps: "" };
export const SOURCE_LIMIT = 16 * 2 ** 20;

export const isWord = (text: string): boolean => /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n;
export const WORD = "a whole number from 0 to 18446744073709551615";

/** What is wrong with the numbers among the settings, if anything. */
export function faultInSettings({ seed, maxSteps }: Settings): string | undefined {
  const bad = Object.entries({ seed, "step limit": maxSteps }).find(([, value]) => value !== "" && !isWord(value));
  return bad && `the ${bad[0]} in Options is '${bad[1]}', but must be ${WORD}`;
}

/** The engine's options for settings that have no fault. A seed that is drawn is short enough to read out. */
export function optionsOf({ language, dialect, seed, maxSteps }: Omit<Program, "name" | "source" | "stdin">) {
  return {
    language,
    dialect: dialect || undefined,
    seed: BigInt(seed || crypto.getRandomValues(new Uint32Array(1)).join()),
    maxSteps: maxSteps === "" ? undefined : BigInt(maxSteps),
  };
}
