// Programs and backups, to and from files.
import type { Workspace } from "../document/workspace.js";
import { languageOf, languages } from "../engine/browser.js";
import { checkSize, decodeFile } from "../program/decode.js";
import { NO_SETTINGS, type Program } from "../program/program.js";
import { isBackup, readBackup, writeBackup } from "../storage/backup.js";
import { storedPreferences } from "../storage/preferences.js";
import { addProgress, progress } from "../storage/progress.js";
import { damagedRecords } from "../storage/record.js";
import type { Tab } from "../tab/tab.js";
import { openDialog } from "../ui/dialogs.js";
import { download } from "../ui/download.js";
import { plural } from "../ui/format.js";
import { messageOf, notify, raiseAlert, withdrawAlert } from "../ui/notices.js";

export const fileNameOf = ({ name, language }: Pick<Program, "name" | "language">): string =>
  name + languageOf(language).extension;

export const downloadProgram = (program: Program): void => download(fileNameOf(program), [program.source]);

export const downloadDamaged = (): void => download("damaged-records.txt", [damagedRecords().join("\n")]);

export async function backUp(workspace: Workspace): Promise<void> {
  try {
    const programs = await workspace.readAll();
    const rest = { tour: progress.stored(), preferences: storedPreferences.stored(), damaged: damagedRecords() };
    const day = new Date().toISOString().slice(0, 10);
    download(`windrose-backup-${day}.json`, writeBackup({ programs, ...rest }), "application/json");
    notify(`Backed up ${plural(programs.length, "program")}. Open that file here to restore them.`);
  } catch (error) {
    raiseAlert(`No backup was made: ${messageOf(error)}.`);
  }
}

async function restoreBackup(workspace: Workspace, text: string): Promise<void> {
  const { programs, tour, preferences } = readBackup(text);
  const added = await workspace.restoreAll(programs);
  // What has been chosen or attempted in this browser since is newer than the backup.
  if (progress.accepts(tour))
    addProgress({ ...tour, attempts: { ...Object(tour.attempts), ...progress.stored().attempts } });
  if (storedPreferences.accepts(preferences))
    storedPreferences.update(() => ({ ...preferences, ...storedPreferences.stored() }));
  const others = programs.length - added;
  openDialog("programs");
  notify(
    `Restored ${plural(added, "program")}.${others > 0 ? ` ${others} ${others === 1 ? "was" : "were"} here already.` : ""}`,
  );
}

/** A program's file becomes one of the visitor's programs, in the language that its extension names. */
async function openFile(tab: Tab, file: File): Promise<void> {
  const named = languages.find(({ extension }) => file.name.toLowerCase().endsWith(extension));
  const backup = !named && isBackup(file.name, await file.slice(0, 100).text());
  if (!backup) checkSize(file.size);
  const text = decodeFile(new Uint8Array(await file.arrayBuffer()));
  if (backup) return restoreBackup(tab.workspace, text);
  const name = file.name.replace(/(?<=.)\.[^.]*$/, "");
  const language = (named ?? tab.opened.peek().language).id;
  return tab.open(tab.workspace.add({ ...NO_SETTINGS, name, language, source: text }));
}

async function openFiles(tab: Tab, files: Iterable<File>): Promise<void> {
  withdrawAlert("file");
  for (const file of [...files])
    await openFile(tab, file).catch((error) =>
      raiseAlert(`The file ${file.name} could not be opened: ${messageOf(error)}.`, { topic: "file" }),
    );
}

export function chooseFiles(tab: Tab): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles(tab, input.files ?? []));
  input.click();
}

export function startDropping(tab: Tab): void {
  const onFiles = (type: "dragover" | "drop", then?: (files: FileList) => unknown): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        then?.(event.dataTransfer.files);
      },
      { capture: true },
    );
  onFiles("dragover");
  onFiles("drop", (files) => openFiles(tab, files));
}
