import EXAMPLES from "virtual:examples/all";
import type { JSX } from "preact";
import { closeDialog } from "../app/dialogs.js";
import { editor, language, open } from "../app/workspace.js";
import { Dialog } from "../ui/Dialog.js";
import type { Example } from "./examples.js";

function choose(example: Example): void {
  closeDialog();
  open(example, "example");
  editor.value?.focus();
}

export default function Examples(): JSX.Element {
  return (
    <Dialog title="Examples">
      {EXAMPLES.filter((example) => example.language === language.value.id).map((example) => (
        <button key={example.name} type="button" class="entry" onClick={() => choose(example)}>
          <strong>{example.title}</strong>
          <span>{example.summary}</span>
        </button>
      ))}
    </Dialog>
  );
}
