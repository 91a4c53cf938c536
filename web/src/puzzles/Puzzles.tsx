// The list of puzzles.
import PUZZLES from "virtual:puzzles";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Pars } from "../cases/Brief.js";
import { isScore, puzzleProgress } from "../storage/puzzles.js";
import type { Tab } from "../tab/tab.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { Prose } from "../ui/Prose.js";
import { openPuzzle } from "./attempt.js";
import type { Puzzle } from "./puzzle.js";
import "./puzzles.css";

export default function Puzzles({ tab }: { tab: Tab }): JSX.Element {
  // Another tab may have solved some since this one last looked.
  useMemo(() => puzzleProgress.reload(), []);
  const { best } = puzzleProgress.current.value;
  const open = (puzzle: Puzzle): Promise<void> => {
    closeDialog();
    return openPuzzle(tab, puzzle);
  };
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
            <button type="button" autofocus={puzzle === next} onClick={() => open(puzzle)}>
              <strong>
                {puzzle.title}{" "}
                {solved.includes(puzzle) && <span class="test-mark passes" role="img" aria-label="solved" />}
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
