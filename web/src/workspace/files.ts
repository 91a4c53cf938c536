import { checkSize, decodeFile } from "../program/decode.js";
import { NO_SETTINGS } from "../program/program.js";
import { messageOf, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { keep, language, languages, open } from "./workspace.js";

/** Each file becomes one of the visitor's programs, in the language that its extension names. */
async function openFiles(files: Iterable<File>): Promise<void> {
  withdrawAlert("file");
  for (const file of [...files]) {
    try {
      checkSize(file.size);
      const source = decodeFile(new Uint8Array(await file.arrayBuffer()));
      const named = languages.value.find(({ extension }) => file.name.toLowerCase().endsWith(extension));
      open(
        {
          ...NO_SETTINGS,
          name: file.name.replace(/(?<=.)\.[^.]*$/, ""),
          language: (named ?? language.value).id,
          source,
        },
        "file",
      );
      keep();
    } catch (error) {
      raiseAlert(`The file ${file.name} could not be opened: ${messageOf(error)}.`, { topic: "file" });
    }
  }
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles(input.files ?? []));
  input.click();
}

export function startDropping(): void {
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
  onFiles("drop", openFiles);
}
