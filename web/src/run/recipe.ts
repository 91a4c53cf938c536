// Between the open program and the recipe of a run.
import { dialect, language, snapshot } from "../app/workspace.js";
import { faultInSettings } from "../programs/program.js";
import { raiseAlert } from "../ui/notices.js";
import type { Recipe } from "./runner.js";

export type Given = Pick<Recipe, "input" | "inputEnded">;

/** For a new run of the open program; undefined, with an alert, if its options allow none. */
export function newRecipe(given: Given | undefined): Recipe | undefined {
  const program = snapshot();
  const { source, stdin, seed, maxSteps } = program;
  const fault = faultInSettings(program);
  if (fault) {
    raiseAlert(`The program cannot run: ${fault}.`);
    return undefined;
  }
  return {
    source,
    box: stdin,
    language: language.peek().id,
    dialect: dialect.peek(),
    seed: BigInt(seed || crypto.getRandomValues(new Uint32Array(1)).join()),
    maxSteps: maxSteps === "" ? undefined : BigInt(maxSteps),
    ...((stdin === "" && given) || { input: stdin, inputEnded: stdin !== "" }),
  };
}

/** Whether it is a run of the program and options as they are now. */
export function isCurrent(recipe: Recipe | undefined): recipe is Recipe {
  const program = snapshot();
  if (recipe?.source !== program.source || recipe.dialect !== dialect.peek()) return false;
  return (
    program.stdin === recipe.box &&
    `${recipe.maxSteps ?? ""}` === program.maxSteps &&
    [`${recipe.seed}`, ""].includes(program.seed)
  );
}
