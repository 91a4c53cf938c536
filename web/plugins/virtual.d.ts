declare module "virtual:examples/*" {
  const examples: readonly import("../src/program/program.js").Example[];
  export default examples;
}

declare module "virtual:puzzles" {
  /** Easiest first. */
  const puzzles: readonly import("../src/puzzles/puzzle.js").Puzzle[];
  export default puzzles;
}

declare module "virtual:engines/*" {
  export const load: typeof import("windrose-lang").load;
}

declare module "virtual:languages/primers" {
  const primers: Record<string, Pick<import("windrose-lang").Language, "rules" | "example" | "specification">>;
  export default primers;
}

declare module "virtual:languages" {
  /** These lack the fields that virtual:languages/primers has. */
  export const languages: import("windrose-lang").Engine["languages"];
  /** The id of the first. */
  export const defaultLanguage: string;
}
