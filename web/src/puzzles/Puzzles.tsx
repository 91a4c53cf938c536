// The list of puzzles. A puzzle opens as an example does, so its first edit makes a new saved program.
import PUZZLES from "virtual:puzzles";
import type { JSX } from "preact";
import { Pars } from "../cases/Brief.js";
import { writeTests } from "../cases/file.js";
import { NO_SETTINGS } from "../program/program.js";
import { isScore, puzzleProgress } from "../storage/puzzles.js";
import type { Tab } from "../tab/tab.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { Prose } from "../ui/Prose.js";
import type { Puzzle } from "./puzzle.js";
import "./puzzles.css";

/** Opens the visitor's attempt at it, if they still have one. */
function open(tab: Tab, { id, title, statement, par, language, cases }: Puzzle): Promise<void> {
  closeDialog();
  const attempt = puzzleProgress.current.peek().attempts[id];
  if (attempt && tab.workspace.programs.peek().some((entry) => entry.id === attempt))
    return tab.openSaved({ program: attempt });
  const tests = writeTests({ puzzle: id, title, statement, par, cases });
  const program = { ...NO_SETTINGS, name: id, language, source: "", stdin: cases[0]?.stdin ?? "", tests };
  return tab.open(tab.workspace.visit(program, "new"));
}

export default function Puzzles({ tab }: { tab: Tab }): JSX.Element {
  const { best } = puzzleProgress.current.value;
  const solved = PUZZLES.filter(({ id }) => isScore(best[id]));
  const next = PUZZLES.find((puzzle) => !solved.includes(puzzle));
  return (
    <Dialog title="Puzzles" wide>
      <p class="muted">
        {solved.length} of {PUZZLES.length} solved, easiest first. Make the tests pass, then try for the pars, which are
        the best of our own solutions.
      </p>
      <ul class="puzzles" onKeyDown={moveAmongButtons}>
        {PUZZLES.map((puzzle) => (
          <li key={puzzle.id}>
            <button type="button" autofocus={puzzle === next} onClick={() => open(tab, puzzle)}>
              <strong>
                {puzzle.title} {solved.includes(puzzle) && <span class="mark passes" role="img" aria-label="solved" />}
              </strong>{" "}
              <span class="statement">
                <Prose text={puzzle.statement} />
              </span>{" "}
              <Pars score={solved.includes(puzzle) ? best[puzzle.id] : undefined} par={puzzle.par} />
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
