// Between the open program and the recipe of a run.

import { faultInSettings, optionsOf } from "../program/program.js";
import { raiseAlert } from "../ui/notices.js";
import type { Recipe } from "../worker/runner.js";
import { dialect, snapshot } from "../workspace/workspace.js";

export type Given = Pick<Recipe, "input" | "inputEnded">;

/** For a new run of the open program; undefined, with an alert, if its options allow none. */
export function newRecipe(given: Given | undefined): Recipe | undefined {
  const program = snapshot();
  const { source, stdin } = program;
  const fault = faultInSettings(program);
  if (fault) {
    raiseAlert(`The program cannot run: ${fault}.`, { topic: "options" });
    return undefined;
  }
  return {
    source,
    box: stdin,
    ...optionsOf({ ...program, dialect: dialect.peek() }),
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
