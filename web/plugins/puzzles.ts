// The puzzles, as virtual:puzzles. Each gets generated cases, whose answers come from running its first solution. The
// solutions stay behind. docs/adding-a-puzzle.md describes the files.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import type { Engine } from "windrose-lang";
import type { Puzzle } from "../src/puzzles/puzzle.ts";

/** Both ends are included. */
type Range = readonly [least: number, most: number];

/** Describes a set of inputs. A string stands for itself, and a list for its parts in a row. */
export type Template =
  string | Template[] | { number: Range } | { character: string } | { repeat: Range; of: Template; between?: string };

export interface PuzzleFile extends Omit<Puzzle, "generated"> {
  input: Template;
  /** Inputs that matter, and that chance is unlikely to make. */
  edges?: string[];
  /** Each is a list of rows. */
  solutions: string[][];
}

const MODULE = "virtual:puzzles";
const FOLDER = fileURLToPath(new URL("../../puzzles", import.meta.url));
const GENERATED_CASES = 20;
/** These two make a faulty file fail the build rather than hold it up. */
const MOST_DRAWS = 1000;
const MOST_TICKS = 1_000_000;

/** The input that a template gives when `choose` makes each of its choices. */
export function fill(template: Template, choose: (range: Range) => number): string {
  if (typeof template === "string") return template;
  if (Array.isArray(template)) return template.map((part) => fill(part, choose)).join("");
  if ("number" in template) return `${choose(template.number)}`;
  if ("character" in template) {
    const characters = [...template.character];
    return characters[choose([0, characters.length - 1])] ?? "";
  }
  return Array.from({ length: choose(template.repeat) }, () => fill(template.of, choose)).join(template.between ?? "");
}

/** The least input, the greatest, the edges, and then random ones. None is repeated, or is that of a shown case. */
function inputsOf({ id, input, edges = [], cases }: PuzzleFile): string[] {
  let choices = 0;
  // The hash of a counter gives the same cases in every build, and a change to one puzzle leaves the others alone.
  const atRandom = ([least, most]: Range): number =>
    least + (createHash("sha256").update(`${id} ${choices++}`).digest().readUIntBE(0, 6) % (most - least + 1));
  const inputs = new Set([fill(input, ([least]) => least), fill(input, ([, most]) => most), ...edges]);
  for (let draws = 0; draws < MOST_DRAWS; draws++) {
    for (const { stdin } of cases) inputs.delete(stdin);
    if (inputs.size >= GENERATED_CASES) return [...inputs];
    inputs.add(fill(input, atRandom));
  }
  throw new Error(`the 'input' of the puzzle ${id} gives fewer than ${GENERATED_CASES} inputs besides the shown ones`);
}

export function puzzleOf(file: PuzzleFile, engine: Engine): Puzzle {
  const { id, title, language, statement, hint, par, cases, solutions } = file;
  const source = solutions[0]?.join("\n") ?? "";
  const generated = inputsOf(file).map((stdin, index) => {
    const { stdout, exit } = engine.run(source, { language, stdin, seed: 0, maxSteps: MOST_TICKS });
    if (exit !== 0)
      throw new Error(`the first solution of the puzzle ${id} ends with exit ${exit} on ${JSON.stringify(stdin)}`);
    return { name: `generated ${index + 1}`, stdin, expected_stdout: stdout.trim(), trimmed: true as const };
  });
  return { id, title, language, statement, hint, par, cases, generated };
}

/** The paths of the puzzles' files. The number that starts each name puts the easiest first. */
export const puzzlePaths = (): string[] =>
  readdirSync(FOLDER)
    .filter((name) => name.endsWith(".json"))
    .sort()
    .map((name) => `${FOLDER}/${name}`);

export const readPuzzle = (path: string): PuzzleFile => JSON.parse(readFileSync(path, "utf8"));

export function puzzles(): Plugin {
  return {
    name: "windrose-puzzles",
    resolveId: (id) => (id === MODULE ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      const library: typeof import("windrose-lang") = await import(
        new URL("../../dist/lib/index.js", import.meta.url).href
      );
      const engine = await library.load();
      const all = puzzlePaths().map((path) => {
        this.addWatchFile(path);
        return puzzleOf(readPuzzle(path), engine);
      });
      return `export default ${JSON.stringify(all)}`;
    },
  };
}
