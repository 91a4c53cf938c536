import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Program } from "../program/program.js";
import type { Entry } from "../storage/entry.js";
import { damagedRecords } from "../storage/record.js";
import type { Tab } from "../tab/tab.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { dateAndTime, plural } from "../ui/format.js";
import { messageOf } from "../ui/notices.js";
import { Bin } from "./Bin.js";
import { backUp } from "./backups.js";
import { chooseFiles, downloadDamaged, downloadProgram, fileNameOf } from "./files.js";
import { attempt, RowButton } from "./rows.js";
import { VersionsOf } from "./Versions.js";
import "./programs.css";

const closeAnd = (work: () => unknown) => (): void => {
  closeDialog();
  work();
};

function Rename({ tab, entry, done }: { tab: Tab; entry: Entry; done(): void }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const error = useSignal("");
  const isOver = useRef(false);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  const leave = (): void => {
    isOver.current = true;
    done();
  };
  const finish = (): void => {
    if (isOver.current) return;
    tab.workspace.rename(entry, field.current?.value ?? "").then(leave, (reason) => {
      error.value = `Not renamed: ${messageOf(reason)}.`;
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    if (event.key === "Enter") finish();
    else leave();
  };
  return (
    <div class="entry">
      <input
        ref={field}
        aria-label="Name"
        aria-invalid={error.value !== ""}
        defaultValue={entry.name}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
      {error.value && (
        <span role="alert" class="error">
          {error.value}
        </span>
      )}
    </div>
  );
}

interface RowProps {
  readonly tab: Tab;
  readonly entry: Entry;
  showVersions(): void;
  remove(row: HTMLElement): unknown;
}

function Row({ tab, entry, showVersions, remove }: RowProps): JSX.Element {
  const { id, name, versions } = entry;
  const row = useRef<HTMLLIElement>(null);
  const renaming = useSignal(false);
  const read = async (): Promise<Program> => {
    const stored = await tab.workspace.store.read(id);
    if (!stored) throw new Error("another tab has erased it");
    return stored.program;
  };
  return (
    <li ref={row} aria-current={tab.opened.value.doc.id.value === id}>
      {renaming.value ? (
        <Rename tab={tab} entry={entry} done={() => (renaming.value = false)} />
      ) : (
        <button type="button" class="entry" onClick={closeAnd(() => tab.openSaved({ program: id }))}>
          <strong>{fileNameOf(entry)}</strong>
          <span>{dateAndTime(versions[0].savedAt)}</span>
        </button>
      )}
      <div class="row">
        <RowButton name="Rename" on={name} run={() => (renaming.value = true)} />
        <RowButton name="Versions" on={name} run={showVersions} />
        <RowButton name="Duplicate" on={name} run={async () => tab.workspace.add(await read())} />
        <RowButton name="Download" on={name} run={async () => downloadProgram(await read())} />
        <RowButton name="Delete" on={name} run={() => row.current && remove(row.current)} />
      </div>
    </li>
  );
}

interface Deletion {
  readonly height: number;
  /** If it was the open program, Undo opens it again. */
  readonly wasOpen: boolean;
}

/** It takes a deleted program's place until the dialog closes, so that a second tap there cannot delete the next one. */
function DeletedRow({ tab, entry, deletion }: { tab: Tab; entry: Entry; deletion: Deletion }): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => button.current?.focus(), []);
  const undo = async (): Promise<void> => {
    await tab.workspace.setDeleted(entry.id, false);
    if (deletion.wasOpen) await tab.open(tab.workspace.find({ program: entry.id }), { replace: true });
  };
  return (
    <li role="none" class="deleted" style={{ minHeight: `${deletion.height}px` }}>
      <p class="entry">
        <span>
          Moved {fileNameOf(entry)} to the bin.{" "}
          <button ref={button} type="button" class="link" onClick={() => attempt(`restore ${entry.name}`, undo)}>
            Undo
          </button>
        </span>
      </p>
    </li>
  );
}

/** What is kept although it is no saved program: edits that storage would not take, and records that cannot be read. */
function UnsavedRows({ tab }: { tab: Tab }): JSX.Element {
  const damaged = damagedRecords().length;
  return (
    <>
      {tab.workspace.unsaved.value.map((doc) => (
        <li key={doc.id.value}>
          <button type="button" class="entry" onClick={closeAnd(() => tab.open(doc))}>
            <strong>{fileNameOf(doc.program.value)}</strong>
            <span class="error">Not saved: it lasts until you close this tab</span>
          </button>
          <div class="row">
            <RowButton name="Download" on={doc.program.value.name} run={() => downloadProgram(doc.program.value)} />
          </div>
        </li>
      ))}
      {damaged > 0 && (
        <li>
          <p class="entry">
            <strong>{plural(damaged, "damaged record")}</strong>
            <span>Set aside as found</span>
          </p>
          <div class="row">
            <RowButton name="Download" on="damaged records" run={downloadDamaged} />
          </div>
        </li>
      )}
    </>
  );
}

function Safety({ tab }: { tab: Tab }): JSX.Element {
  const persisted = useSignal(false);
  useEffect(() => void navigator.storage?.persisted().then((answer) => (persisted.value = answer)), []);
  return (
    <div class="footer-row">
      <p class="muted">
        Whatever you edit is saved in this browser as you type.{" "}
        {persisted.value
          ? "It stays until you clear the site's data."
          : "A browser may clear it to make room, and Safari does after seven days without a visit."}
      </p>
      <button type="button" onClick={(event) => event.detail < 2 && backUp(tab.workspace)}>
        Back up everything
      </button>
    </div>
  );
}

export default function Programs({ tab }: { tab: Tab }): JSX.Element {
  const { workspace } = tab;
  const versionsOf = useSignal<string | undefined>(undefined);
  const deletions = useSignal<Readonly<Record<string, Deletion>>>({});
  if (versionsOf.value)
    return <VersionsOf tab={tab} id={versionsOf.value} back={() => (versionsOf.value = undefined)} />;

  const rowOf = (entry: Entry): JSX.Element | undefined => {
    const { id } = entry;
    const remove = ({ offsetHeight: height }: HTMLElement): Promise<void> => {
      deletions.value = { ...deletions.value, [id]: { height, wasOpen: tab.opened.value.doc.id.value === id } };
      return tab.delete(id);
    };
    if (workspace.programs.value.includes(entry))
      return <Row key={id} tab={tab} entry={entry} showVersions={() => (versionsOf.value = id)} remove={remove} />;
    const deletion = deletions.value[id];
    return deletion && <DeletedRow key={id} tab={tab} entry={entry} deletion={deletion} />;
  };
  return (
    <Dialog title="My programs">
      <div class="row">
        <button type="button" class="primary" onClick={closeAnd(() => tab.openNew())}>
          New program
        </button>
        <button
          type="button"
          title="A program or a backup. You can also drop it on the page."
          onClick={closeAnd(() => chooseFiles(tab))}
        >
          Open a file
        </button>
        <button type="button" onClick={() => downloadProgram(tab.opened.value.doc.program.value)}>
          Download this one
        </button>
      </div>
      <ul class="programs">
        <UnsavedRows tab={tab} />
        {workspace.entries.value.map(rowOf)}
      </ul>
      <Bin workspace={workspace} />
      <Safety tab={tab} />
    </Dialog>
  );
}
