// Gives each document its editor, and keeps the two in step.
import { computed, untracked } from "@preact/signals";
import type { Language } from "windrose-lang";
import type { ProgramDocument } from "../document/document.js";
import type { Editor } from "../editor/editor.js";
import { GridEditor } from "../editor/grid-editor.js";
import { LineEditor } from "../editor/lines/line-editor.js";

const editors = new Map<ProgramDocument, { readonly editor: Editor; unsubscribe(): void }>();

export function editorOf(doc: ProgramDocument, language: Language): Editor {
  const known = editors.get(doc);
  if (known) return known.editor;
  const { dialects } = language;
  const dialect = computed(() => (dialects.find(({ id }) => id === doc.program.value.dialect) ?? dialects[0]).id);
  const Kind = language.layout === "lines" ? LineEditor : GridEditor;
  // This is the only way from an editor to its document. Saving and the runs all follow `doc.program`.
  const onChange = (): void => doc.change({ source: editor.text() });
  const editor: Editor = untracked(() => new Kind({ source: doc.program.value.source, language, dialect, onChange }));
  // An earlier version, or another tab's, arrives through the document, and can be undone like any edit.
  const unsubscribe = doc.program.subscribe(({ source }) => source !== editor.text() && editor.replaceText(source));
  editors.set(doc, { editor, unsubscribe });
  return editor;
}

/** The editor of one of the visitor's own programs, or of a file, lasts for the visit, so that its undo history does. */
export function leaveEditor(doc: ProgramDocument): void {
  const known = editors.get(doc);
  known?.editor.flushKeys();
  if (!known || doc.isOwn.peek() || doc.status.peek() === "file") return;
  known.unsubscribe();
  known.editor.destroy();
  editors.delete(doc);
}
