import type { JSX } from "preact";
import type { Editor } from "../editor/editor.js";
import { ORIGIN } from "../program/geometry.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";

/** Every problem of the program. Choosing one puts the cursor on it. */
export function Problems({ editor }: { editor: Editor }): JSX.Element {
  const { problems = [], origin = ORIGIN } = editor.analyser.latest.value.analysis ?? {};
  const leaving = (work: () => void) => (): void => {
    closeDialog();
    work();
    editor.focus();
  };
  return (
    <Dialog title="Problems">
      {problems.length === 0 && <p class="muted">No problem has been found.</p>}
      <ul class="problem-list" onKeyDown={moveAmongButtons}>
        {problems.map((problem, i) => (
          <li key={i}>
            <button type="button" class="quiet" autofocus={i === 0} onClick={leaving(() => editor.goTo(problem))}>
              <strong class={problem.severity === "error" ? "error" : "muted"}>
                ({origin.x + problem.x}, {origin.y + problem.y})
              </strong>{" "}
              {problem.message}
            </button>
            {problem.fix && (
              <button type="button" class="link" onClick={leaving(() => editor.fix(problem))}>
                {problem.fix.name}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
