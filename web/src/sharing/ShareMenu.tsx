import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { readTheme } from "../grid/theme.js";
import { bareLink } from "../links/link.js";
import type { Opened } from "../tab/tab.js";
import { copyText } from "../ui/clipboard.js";
import { Dialog } from "../ui/Dialog.js";
import { download } from "../ui/download.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";
import { Animation } from "./Animation.js";
import { pngOf } from "./png.js";
import { snippetOf } from "./snippet.js";
import { type Subject, subjectOf } from "./subject.js";
import { svgOf } from "./svg.js";
import "./share-menu.css";

const OFFICIAL = { language: "windy", address: "https://windy.sisobus.com/" };

function OfficialLink({ source }: { source: string }): JSX.Element {
  const href = useMemo(() => OFFICIAL.address + bareLink(source), [source]);
  return (
    <>
      <h3>The official playground</h3>
      <div class="share-row">
        <p class="muted">Its links hold only the source: no input, options or tick.</p>
        <a href={href} target="_blank" rel="noopener noreferrer">
          Open it there
        </a>
        <button
          type="button"
          onClick={async () => notify((await copyText(href)) ? "Link copied." : "The browser would not copy it.")}
        >
          Copy its link
        </button>
      </div>
    </>
  );
}

function Snippet({ subject }: { subject: Subject }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const snippet = useMemo(() => snippetOf(subject.drawing(), subject.fragment, subject.title), [subject]);
  const copy = async (): Promise<void> => {
    if (await copyText(snippet)) return notify("Embed code copied.");
    box.current?.select();
    notify("The embed code is selected: copy it from there.");
  };
  return (
    <>
      <textarea ref={box} class="snippet" aria-label="Embed code" readOnly rows={3} value={snippet} />
      <div class="share-row">
        <p class="muted">A small player for your own page.</p>
        <a href={`embed.html${subject.fragment}`} target="_blank" rel="noopener">
          Preview
        </a>
        <button type="button" onClick={copy}>
          Copy embed code
        </button>
      </div>
    </>
  );
}

function Pictures({ subject: { name, title, drawing } }: { subject: Subject }): JSX.Element {
  const button = (format: string, type: string, make: () => Promise<BlobPart>): JSX.Element => {
    const save = (): Promise<void> =>
      make().then(
        (picture) => download(`${name}.${format.toLowerCase()}`, [picture], type),
        (error) => raiseAlert(`No ${format} was made: ${messageOf(error)}.`),
      );
    return (
      <button type="button" onClick={save}>
        Export {format}
      </button>
    );
  };
  return (
    <div class="share-row">
      <p class="muted">The program with its route.</p>
      {button("SVG", "image/svg+xml", () => svgOf(drawing(), readTheme(), title))}
      {button("PNG", "image/png", () => pngOf(drawing(), readTheme()))}
    </div>
  );
}

export function ShareMenu(open: Opened & { editor: Editor }): JSX.Element {
  const subject = useSignal<Subject | undefined>(undefined);
  useLayoutEffect(() => {
    subjectOf(open).then(
      (found) => (subject.value = found),
      (error) => raiseAlert(`This program cannot be exported: ${messageOf(error)}.`),
    );
  }, []);
  return (
    <Dialog title="Embed and export">
      {subject.value && (
        <>
          {open.language.id === OFFICIAL.language && <OfficialLink source={subject.value.program.source} />}
          <h3>Embed</h3>
          <Snippet subject={subject.value} />
          <h3>Picture</h3>
          <Pictures subject={subject.value} />
          <h3>Animation</h3>
          <Animation subject={subject.value} />
        </>
      )}
    </Dialog>
  );
}
