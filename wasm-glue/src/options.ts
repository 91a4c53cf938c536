import type { RawSettings } from "./engine.js";
import type { Heading, Language } from "./types.js";

export interface Options {
  /** A language's id; Windy by default. */
  readonly language?: string | undefined;
  readonly dialect?: string | undefined;
  /** The whole input. A session without it waits for `feed` or `endInput` when the program reads. */
  readonly stdin?: string | Uint8Array | undefined;
  /** From 0 to 2⁶⁴ - 1; drawn at random by default. */
  readonly seed?: number | bigint | undefined;
  /** No limit by default. */
  readonly maxSteps?: number | bigint | undefined;
  /** The limit on the program's state, in bytes: 1 GiB by default, and at most. */
  readonly maxMemory?: number | undefined;
  /** Go cell by cell, without compiling: the same run, but slower. */
  readonly plain?: boolean | undefined;
}

const MAX_WORD = 2n ** 64n - 1n;
const MAX_MEMORY = 2 ** 30;

function wholeNumber(name: string, value: number | bigint, least: bigint, most: bigint): bigint {
  if ((typeof value === "bigint" || Number.isSafeInteger(value)) && value >= least && value <= most)
    return BigInt(value);
  const advice = typeof value === "number" && value > Number.MAX_SAFE_INTEGER ? " (pass a bigint from 2**53 up)" : "";
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${String(value)}${advice}`);
}

function choose<T extends { readonly id: string }>(what: string, choices: readonly T[], id: string | undefined): T {
  const found = choices.find((choice) => choice.id === (id ?? choice.id));
  if (found) return found;
  throw new RangeError(`there is no ${what} '${id}'; choose from ${choices.map((choice) => choice.id).join(", ")}`);
}

/** Checks the options and fills in the defaults. */
export function resolveOptions(languages: readonly Language[], options: Options): RawSettings {
  const language = choose("language", languages, options.language);
  const [drawn = 0n] = crypto.getRandomValues(new BigUint64Array(1));
  const maxSteps = options.maxSteps ?? Infinity;
  return {
    language: language.id,
    dialect: choose(`${language.name} dialect`, language.dialects, options.dialect).id,
    seed: `${wholeNumber("seed", options.seed ?? drawn, 0n, MAX_WORD)}`,
    maxSteps: maxSteps === Infinity ? "" : `${wholeNumber("maxSteps", maxSteps, 0n, MAX_WORD)}`,
    maxMemory: Number(wholeNumber("maxMemory", options.maxMemory ?? MAX_MEMORY, 1n, BigInt(MAX_MEMORY))),
    plain: Boolean(options.plain),
  };
}

export interface ChoreOptions extends Pick<Options, "language"> {
  /** Of the pointer that gets to the cursor; east by default. */
  readonly heading?: Heading | undefined;
  /** 1 by default. */
  readonly speed?: number | undefined;
}

const MAX_SPEED = 1023n;

/** As `resolveOptions`, for a chore. `chore` is its place in the language's list. */
export function resolveChoreOptions(languages: readonly Language[], kind: string, options: ChoreOptions) {
  const { id, name, chores } = choose("language", languages, options.language);
  if (!chores.includes(kind))
    throw new RangeError(`${name} has no chore '${kind}'; it has ${chores.join(", ") || "none"}`);
  const { dx, dy } = options.heading ?? { dx: 1, dy: 0 };
  if (![dx, dy].every((step) => [-1, 0, 1].includes(step)) || (dx === 0 && dy === 0))
    throw new RangeError(`heading must be one of the eight directions, not (${dx}, ${dy})`);
  const speed = Number(wholeNumber("speed", options.speed ?? 1, 1n, MAX_SPEED));
  return { language: id, chore: chores.indexOf(kind), dx, dy, speed };
}
