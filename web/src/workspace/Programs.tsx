import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { change, damagedRecords, downloadDamaged, savedPrograms } from "../storage/shelf.js";
import type { Saved } from "../storage/store.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { plural } from "../ui/format.js";
import { notify } from "../ui/notices.js";
import { chooseFiles } from "./files.js";
import { disown, downloadProgram, languageOf, newProgram, open, rename, saved, stranded } from "./workspace.js";

function remove(program: Saved): void {
  const wasOpen = saved.value?.id === program.id;
  change((store) => store.remove(program.id));
  if (wasOpen) disown();
  const undo = (): void => {
    change((store) => store.put(program));
    if (wasOpen) open(program, "saved", program);
  };
  notify(`Deleted ${program.name}.`, { name: "Undo", run: undo });
}

const closeAnd = (work: () => void) => (): void => {
  closeDialog();
  work();
};

const Act = ({ name, on, run }: { name: string; on: string; run(): void }): JSX.Element => (
  <button type="button" class="quiet" aria-label={`${name} ${on}`} onClick={run}>
    {name}
  </button>
);

function Row({ program }: { program: Saved }): JSX.Element {
  const renaming = useSignal(false);
  const { extension } = languageOf(program.language);
  const finish = (input: HTMLInputElement): void => {
    if (renaming.value && input.value.trim() !== "") rename(program, input.value.trim());
    renaming.value = false;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Enter") finish(event.currentTarget as HTMLInputElement);
    renaming.value = false;
  };
  return (
    <li aria-current={saved.value?.id === program.id}>
      {renaming.value ? (
        <input
          aria-label="Name"
          defaultValue={program.name}
          ref={(input) => {
            input?.focus();
            input?.select();
          }}
          onBlur={(event) => finish(event.currentTarget)}
          onKeyDown={onKeyDown}
        />
      ) : (
        <button type="button" class="entry" onClick={closeAnd(() => open(program, "saved", program))}>
          <strong>{program.name + extension}</strong>
          <span>
            {new Date(program.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
          </span>
        </button>
      )}
      <div class="row">
        <Act name="Rename" on={program.name} run={() => (renaming.value = true)} />
        <Act name="Duplicate" on={program.name} run={() => change((store) => store.save(program))} />
        <Act name="Download" on={program.name} run={() => downloadProgram(program)} />
        <Act name="Delete" on={program.name} run={() => remove(program)} />
      </div>
    </li>
  );
}

/** What is kept although it is no saved program: edits that storage would not take, and records that cannot be read. */
function Strays(): JSX.Element {
  const damaged = damagedRecords().length;
  return (
    <>
      {stranded.value.map((draft, index) => (
        <li key={index}>
          <button type="button" class="entry" onClick={closeAnd(() => open(...draft))}>
            <strong>{draft[0].name + languageOf(draft[0].language).extension}</strong>
            <span class="error">Not saved: it lasts until you close this tab</span>
          </button>
          <div class="row">
            <Act name="Download" on={draft[0].name} run={() => downloadProgram(draft[0])} />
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
            <Act name="Download" on="damaged records" run={downloadDamaged} />
          </div>
        </li>
      )}
    </>
  );
}

export default function Programs(): JSX.Element {
  const programs = savedPrograms();
  return (
    <Dialog title="My programs">
      <div class="row">
        <button type="button" class="primary" onClick={closeAnd(newProgram)}>
          New program
        </button>
        <button type="button" onClick={closeAnd(chooseFiles)}>
          Open a file
        </button>
        <button type="button" onClick={() => downloadProgram()}>
          Download this one
        </button>
      </div>
      <ul class="programs">
        <Strays />
        {programs.map((program) => (
          <Row key={program.id} program={program} />
        ))}
      </ul>
      <p class="muted">Whatever you edit is saved in this browser as you type. You can also drop a file on the page.</p>
    </Dialog>
  );
}
