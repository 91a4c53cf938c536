import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { readTheme } from "../grid/theme.js";
import { Dialog } from "../ui/Dialog.js";
import { download } from "../ui/download.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";
import { Animation } from "./Animation.js";
import { pngOf } from "./png.js";
import { snippetOf } from "./snippet.js";
import { currentSubject, type Subject } from "./subject.js";
import { svgOf } from "./svg.js";
import "./share-menu.css";

function Snippet({ subject }: { subject: Subject }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const snippet = useMemo(() => snippetOf(subject.still(), subject.fragment, subject.title), [subject]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(snippet);
      notify("Embed code copied.");
    } catch {
      box.current?.select();
      notify("The embed code is selected: copy it from there.");
    }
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

function Pictures({ subject: { name, title, still } }: { subject: Subject }): JSX.Element {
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
      {button("SVG", "image/svg+xml", () => svgOf(still(), readTheme(), title))}
      {button("PNG", "image/png", () => pngOf(still(), readTheme()))}
    </div>
  );
}

export function ShareMenu(): JSX.Element {
  const subject = useSignal<Subject | undefined>(undefined);
  useLayoutEffect(() => {
    currentSubject().then(
      (found) => (subject.value = found),
      (error) => raiseAlert(`This program cannot be exported: ${messageOf(error)}.`),
    );
  }, []);
  return (
    <Dialog title="Embed and export">
      {subject.value && (
        <>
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
