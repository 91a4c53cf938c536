// The earlier versions of a program, to look at and to go back to.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ProgramDocument } from "../document/document.js";
import type { Program } from "../program/program.js";
import type { Version } from "../storage/entry.js";
import type { Tab } from "../tab/tab.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog, openDialog } from "../ui/dialogs.js";
import { dateAndTime, plural } from "../ui/format.js";
import { notify } from "../ui/notices.js";
import { downloadProgram, fileNameOf } from "./files.js";
import { attempt } from "./rows.js";
import "./programs.css";

/** Laying out a whole source could take seconds. */
const SHOWN_CHARACTERS = 8000;

function Preview({ program: { source, stdin, dialect, seed, maxSteps } }: { program: Program }): JSX.Element {
  const settings = Object.entries({
    stdin: stdin && JSON.stringify(stdin.slice(0, 60)),
    dialect,
    seed,
    "step limit": maxSteps,
  });
  const facts = [
    `${source.length > SHOWN_CHARACTERS ? "The start of " : ""}${plural(source.length, "character")}`,
    ...settings.filter(([, value]) => value !== "").map((setting) => setting.join(" ")),
  ];
  return (
    <section class="preview" aria-label="Version">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <pre tabIndex={0} translate={false}>
        {source.slice(0, SHOWN_CHARACTERS)}
      </pre>
      <p class="muted">{facts.join(" · ")}</p>
    </section>
  );
}

export function VersionsOf({ tab, id, back }: { tab: Tab; id: string; back(): void }): JSX.Element {
  const { workspace } = tab;
  const entry = workspace.entries.value.find((each) => each.id === id);
  const versions = entry?.versions ?? [];
  const picked = useSignal<string | undefined>(undefined);
  const version = versions.find(({ revision }) => revision === picked.value) ?? versions[1] ?? versions[0];
  const read = useSignal<{ revision: string; program: Program } | undefined>(undefined);
  useEffect(() => {
    if (!version) return;
    void attempt("read that version", async () => {
      const stored = await workspace.store.read(id, version.revision);
      read.value = stored && { revision: version.revision, program: stored.program };
    });
  }, [id, version?.revision]);
  const program = read.value?.revision === version?.revision ? read.value?.program : undefined;

  const restore = async (content: Program, { savedAt, best }: Version): Promise<void> => {
    closeDialog();
    const doc = await workspace.find({ program: id });
    await tab.open(doc);
    // A best version is wanted for its code. The tests may have grown since, and are kept.
    await doc?.revertTo(best ? { ...content, tests: doc.program.peek().tests } : content);
    notify(`Restored the version of ${dateAndTime(savedAt)}. What it replaced is among the earlier versions.`);
  };
  return (
    <Dialog title={entry ? `Versions of ${fileNameOf(entry)}` : "Versions"} wide>
      {version ? (
        <div class="versions">
          <ul aria-label="Versions">
            {versions.map(({ revision, savedAt, best, score }, i) => (
              <li key={revision}>
                <button
                  type="button"
                  class="quiet"
                  aria-pressed={revision === version.revision}
                  onClick={() => (picked.value = revision)}
                >
                  {i === 0 ? "As it is now" : dateAndTime(savedAt, "medium")}
                  {best && score && (
                    <small>
                      {best.join(" and ")}: {plural(score.bytes, "byte")}, {plural(score.ticks, "tick")}
                    </small>
                  )}
                </button>
              </li>
            ))}
          </ul>
          {read.value && <Preview program={read.value.program} />}
        </div>
      ) : tab.opened.value.doc.status.value === "file" ? (
        <p>This program is saved only in its file, so the browser keeps no versions of it.</p>
      ) : (
        <p>This program has no versions yet. It is saved from its first edit on.</p>
      )}
      <div class="footer-row">
        <p>
          <button type="button" class="link" onClick={back}>
            ‹ My programs
          </button>
        </p>
        <button type="button" disabled={!program} onClick={() => program && downloadProgram(program)}>
          Download
        </button>
        <button
          type="button"
          class="primary"
          disabled={!program || version === versions[0]}
          onClick={() => program && version && attempt("restore that version", () => restore(program, version))}
        >
          Restore
        </button>
      </div>
    </Dialog>
  );
}

/** Those of the open program. */
export default function Versions({ tab, doc }: { tab: Tab; doc: ProgramDocument }): JSX.Element {
  return <VersionsOf tab={tab} id={doc.id.value} back={() => openDialog("programs")} />;
}
