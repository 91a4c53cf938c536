// All of the tour that a first visit loads: whether this tab has it open, and where. It outlasts a reload.
import type { DocumentReference, ProgramDocument } from "../document/document.js";
import { addProgress } from "../storage/progress.js";
import { StoredSettings } from "../storage/record.js";

interface Place {
  readonly open: boolean;
  /** The id of the lesson on show; empty until one has been chosen. */
  readonly lesson: string;
  /** For each lesson that this tab has opened, the id of its document. */
  readonly documents: Readonly<Record<string, string>>;
  /** What was open before the tour. */
  readonly before: DocumentReference;
}

const CLOSED: Place = { open: false, lesson: "", documents: {}, before: { program: "" } };

export const place = new StoredSettings("windrose.lesson", CLOSED, () => sessionStorage);

export function startTour(from: ProgramDocument): void {
  addProgress({ seen: true });
  if (!place.current.peek().open) place.update(() => ({ ...CLOSED, open: true, before: from.reference.peek() }));
}

export const closeTour = (): void => place.update(() => CLOSED);
