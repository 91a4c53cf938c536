import EXAMPLES from "virtual:examples/all";
import type { JSX } from "preact";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import type { Example } from "../workspace/examples.js";
import { editor, language, languages, open } from "../workspace/workspace.js";
import { Thumbnail } from "./Thumbnail.js";
import "./gallery.css";

function choose(example: Example): void {
  closeDialog();
  open(example, "example");
  editor.value?.focus();
}

function Card({ example }: { example: Example }): JSX.Element {
  return (
    <li>
      <button type="button" onClick={() => choose(example)}>
        <Thumbnail program={example} />
        <strong>{example.title}</strong> <span>{example.summary}</span>
      </button>
    </li>
  );
}

/** Every language's examples, the open language's first. */
export default function Examples(): JSX.Element {
  const shown = [...new Set([language.value, ...languages.value])];
  const jumpTo = (id: string): void => {
    const section = document.getElementById(`examples-${id}`);
    section?.querySelector("button")?.focus({ preventScroll: true });
    section?.scrollIntoView();
  };
  return (
    <Dialog title="Examples" wide>
      <div class="gallery-jumps">
        {shown.map(({ id, name }) => (
          <button key={id} type="button" onClick={() => jumpTo(id)}>
            {name}
          </button>
        ))}
      </div>
      {shown.map(({ id, name }) => (
        <section key={id} id={`examples-${id}`} aria-label={`${name} examples`}>
          <h3 class="gallery-head">{name}</h3>
          <ul class="gallery">
            {EXAMPLES.filter((example) => example.language === id).map((example) => (
              <Card key={example.name} example={example} />
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
