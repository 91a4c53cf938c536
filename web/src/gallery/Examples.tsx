import EXAMPLES from "virtual:examples/all";
import type { JSX } from "preact";
import { languages } from "../engine/browser.js";
import type { Example } from "../program/program.js";
import type { Tab } from "../tab/tab.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { Thumbnail } from "./Thumbnail.js";
import "./gallery.css";

function Card({ tab, example }: { tab: Tab; example: Example }): JSX.Element {
  const choose = (): void => {
    closeDialog();
    void tab.openExample(example);
  };
  return (
    <li>
      <button type="button" onClick={choose}>
        <Thumbnail program={example} />
        <strong>{example.title}</strong> <span>{example.summary}</span>
      </button>
    </li>
  );
}

/** Every language's examples, the open language's first. */
export default function Examples({ tab }: { tab: Tab }): JSX.Element {
  const shown = [...new Set([tab.opened.value.language, ...languages])];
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
              <Card key={example.name} tab={tab} example={example} />
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}
