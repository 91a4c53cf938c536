import { writeTests } from "../cases/file.js";
import { NO_SETTINGS } from "../program/program.js";
import { attemptPrefix } from "../storage/puzzles.js";
import { newToken } from "../storage/record.js";
import type { Tab } from "../tab/tab.js";
import type { Puzzle } from "./puzzle.js";

/** Opens the visitor's latest attempt at a puzzle, or else a new one, which is saved from its first edit on. */
export function openPuzzle(tab: Tab, { id, title, statement, par, language, cases }: Puzzle): Promise<void> {
  const attempt = tab.workspace.programs.peek().find((entry) => entry.id.startsWith(attemptPrefix(id)));
  if (attempt) return tab.openSaved({ program: attempt.id });
  const tests = writeTests({ puzzle: id, title, statement, par, given: cases.length, cases });
  const program = { ...NO_SETTINGS, name: id, language, source: "", stdin: cases[0]?.stdin ?? "", tests };
  return tab.open(tab.workspace.visit(program, "new", attemptPrefix(id) + newToken()));
}
