// Programs, to and from files.
import { loadActions } from "../cases/load.js";
import { languageOf, languages } from "../engine/browser.js";
import { checkSize, decodeFile } from "../program/decode.js";
import { NO_SETTINGS, type Program } from "../program/program.js";
import { damagedRecords } from "../storage/record.js";
import type { Tab } from "../tab/tab.js";
import { download } from "../ui/download.js";
import { messageOf, raiseAlert, withdrawAlert } from "../ui/notices.js";

export const fileNameOf = ({ name, language }: Pick<Program, "name" | "language">): string =>
  name + languageOf(language).extension;

export const downloadProgram = (program: Program): void => download(fileNameOf(program), [program.source]);

export const downloadDamaged = (): void => download("damaged-records.txt", [damagedRecords().join("\n")]);

/** Whether a file is meant as a backup, by its name or, if it has lost that, by how it starts. */
const isBackup = (name: string, start: string): boolean => /\.json$/i.test(name) || start.includes('"windrose-backup"');

const isTests = ({ name }: File): boolean => /\.cases( ?\(\d+\))?\.json$/i.test(name);

/** A program's file becomes one of the visitor's programs, in the language that its extension names. A file of cases
 * goes to the program that is open. */
async function openFile(tab: Tab, file: File): Promise<void> {
  const named = languages.find(({ extension }) => file.name.toLowerCase().endsWith(extension));
  const backup = !named && !isTests(file) && isBackup(file.name, await file.slice(0, 100).text());
  if (!backup) checkSize(file.size);
  const text = decodeFile(new Uint8Array(await file.arrayBuffer()));
  if (isTests(file)) return (await loadActions()).openTests(tab.opened.peek().doc, text);
  if (backup) return (await import("./backups.js")).restoreBackup(tab.workspace, text);
  const name = file.name.replace(/(?<=.)\.[^.]*$/, "");
  const language = (named ?? tab.opened.peek().language).id;
  return tab.open(tab.workspace.add({ ...NO_SETTINGS, name, language, source: text }));
}

async function openFiles(tab: Tab, files: Iterable<File>): Promise<void> {
  withdrawAlert("file");
  // Tests come last, so that they go to a program that came with them.
  for (const file of [...files].sort((a, b) => Number(isTests(a)) - Number(isTests(b))))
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
