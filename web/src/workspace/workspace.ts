// The open program. An example or a link is only visited: it becomes one of the visitor's own at its first edit, as a new
// program, so that opening something never overwrites anything.
import { batch, computed, signal } from "@preact/signals";
import type { Language } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import { GridEditor } from "../editor/grid-editor.js";
import { LineEditor } from "../editor/lines/line-editor.js";
import { NO_SETTINGS, type Program, type Settings } from "../program/program.js";
import { alertAgain, change, checkShelf, lastOpen, rememberOpen, savedPrograms } from "../storage/shelf.js";
import type { Saved } from "../storage/store.js";
import { download } from "../ui/download.js";
import { notify, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { OPENERS } from "./examples.js";

/** What the open program is, as the header says it. */
export type Standing = "example" | "link" | "file" | "new" | "saved" | "not saved";

/** A longer program is saved when typing pauses, not at each key. */
const QUICK_TO_SAVE = 20_000;

export const languages = signal<readonly Language[]>([]);
const languageId = signal("");
export const languageOf = (id: string): Language =>
  languages.value.find((each) => each.id === id) ?? (languages.value[0] as Language);
export const language = computed(() => languageOf(languageId.value));
export const name = signal("");
export const standing = signal<Standing>("new");
export const settings = signal<Settings>(NO_SETTINGS);
export const dialect = computed(
  () => (language.value.dialects.find(({ id }) => id === settings.value.dialect) ?? language.value.dialects[0]).id,
);
export const editor = signal<Editor | undefined>(undefined);
/** The record that the open program was last saved as. */
export const saved = signal<Saved | undefined>(undefined);
/** Counts edits to the open program's text. */
export const edits = signal(0);

type Draft = Parameters<typeof open>;

/** What each language had open, for the language picker to return to. */
const drafts = new Map<string, Draft>();
/** Programs that were left with changes that could not be saved, oldest first. They exist nowhere else. */
export const stranded = signal<readonly Draft[]>([]);
let pendingSave: ReturnType<typeof setTimeout> | undefined;

export const snapshot = (): Program => ({
  ...settings.peek(),
  name: name.peek(),
  language: language.peek().id,
  source: editor.peek()?.text() ?? "",
});

export function downloadProgram(program: Program = snapshot()): void {
  download(program.name + languageOf(program.language).extension, [program.source]);
}

/** Saves the open program now. */
export function keep(): void {
  clearTimeout(pendingSave);
  pendingSave = undefined;
  const last = saved.peek();
  const record = change((store) => store.save(snapshot(), last), { name: "Download", run: () => downloadProgram() });
  standing.value = record ? "saved" : "not saved";
  if (!record) return;
  if (last && record.id !== last.id)
    notify(`Another tab changed ${last.name}, so this version is saved as ${record.name}.`);
  saved.value = record;
  name.value = record.name;
  rememberOpen(record.id);
}

function flush(): void {
  editor.peek()?.flushKeys();
  if (pendingSave !== undefined) keep();
}

/** The link in the address bar would come back at a reload, in place of what is open now. */
function dropLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

function onChange(): void {
  edits.value++;
  dropLink();
  clearTimeout(pendingSave);
  if ((saved.peek()?.source.length ?? Infinity) < QUICK_TO_SAVE || (!saved.peek() && standing.peek() !== "not saved"))
    keep();
  else pendingSave = setTimeout(keep, 300);
}

function offerStranded(): void {
  withdrawAlert("unsaved");
  const [oldest] = stranded.peek();
  if (!oldest) return;
  const offer = { name: "Go back to it", run: () => open(...oldest) };
  raiseAlert(`${oldest[0].name} could not be saved. It is in My programs until you close this tab.`, {
    offer,
    topic: "unsaved",
  });
}

export function open(program: Program, as: Standing, record?: Saved): void {
  flush();
  const previous = editor.peek();
  const left: Draft = [snapshot(), standing.peek(), saved.peek()];
  if (previous) drafts.set(language.peek().id, left);
  stranded.value = [...stranded.peek(), ...(standing.peek() === "not saved" ? [left] : [])].filter(
    ([{ name, source }]) => name !== program.name || source !== program.source,
  );
  alertAgain();
  offerStranded();
  if (previous && as !== "link") dropLink();
  if (record) rememberOpen(record.id);
  previous?.destroy();
  batch(() => {
    const { source, stdin, seed, maxSteps } = program;
    languageId.value = program.language;
    name.value = program.name;
    settings.value = { dialect: program.dialect, stdin, seed, maxSteps };
    standing.value = record && as === "link" ? "saved" : as;
    saved.value = record;
    const Kind = language.value.layout === "lines" ? LineEditor : GridEditor;
    editor.value = new Kind({ source, language: language.value, dialect, onChange });
  });
}

export function configure(changes: Partial<Settings>): void {
  settings.value = { ...settings.value, ...changes };
  if (saved.value) keep();
}

export function newProgram(id = language.value.id): void {
  open({ ...NO_SETTINGS, name: "untitled", language: id, source: "" }, "new");
}

export function rename(record: Saved, to: string): void {
  if (record.id !== saved.value?.id) {
    change((store) => store.save({ ...record, name: to }, record));
    return;
  }
  name.value = to;
  keep();
}

/** The open program has been deleted. */
export function disown(): void {
  clearTimeout(pendingSave);
  pendingSave = undefined;
  newProgram();
  drafts.delete(language.value.id);
}

/** Opens what the language had open, else its newest saved program, else its first example. */
export function switchLanguage(id: string): void {
  const draft = drafts.get(id);
  const own = savedPrograms().filter((record) => record.language === id);
  const record = own.find((each) => each.id === (draft?.[2]?.id ?? lastOpen())) ?? own[0];
  const example = OPENERS.find((each) => each.language === id);
  if (draft && draft[1] !== "saved") open(...draft);
  else if (record) open(record, "saved", record);
  else if (example) open(example, "example");
  else newProgram(id);
}

/** Opens what the visitor had open last. */
export function resume(): void {
  const own = savedPrograms().filter((record) => languageOf(record.language).id === record.language);
  switchLanguage((own.find(({ id }) => id === lastOpen()) ?? own[0])?.language ?? languageOf("").id);
}

export function startWorkspace(known: readonly Language[]): void {
  languages.value = known;
  checkShelf();
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  addEventListener("beforeunload", (event) => {
    flush();
    if (standing.peek() === "not saved" || stranded.peek().length > 0) event.preventDefault();
  });
}
