import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { readTheme } from "../grid/theme.js";
import { bareLink } from "../links/link.js";
import type { Opened } from "../tab/tab.js";
import { copyText } from "../ui/clipboard.js";
import { Dialog } from "../ui/Dialog.js";
import { download } from "../ui/download.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";
import { Animation } from "./Animation.js";
import { CopyAs } from "./CopyAs.js";
import { type Exported, exportedOf } from "./exported.js";
import { pngOf } from "./png.js";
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

function Pictures({ exported: { name, title, drawing } }: { exported: Exported }): JSX.Element {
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
  const exported = useSignal<Exported | undefined>(undefined);
  useLayoutEffect(() => {
    exportedOf(open).then(
      (found) => (exported.value = found),
      (error) => raiseAlert(`This program cannot be exported: ${messageOf(error)}.`),
    );
  }, []);
  return (
    <Dialog title="Embed and export">
      {exported.value && (
        <>
          <h3>Copy as</h3>
          <CopyAs exported={exported.value} />
          <h3>Picture</h3>
          <Pictures exported={exported.value} />
          <h3>A stretch of the run</h3>
          <Animation exported={exported.value} />
          {open.language.id === OFFICIAL.language && <OfficialLink source={exported.value.program.source} />}
        </>
      )}
    </Dialog>
  );
}
