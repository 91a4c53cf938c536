import { signal } from "@preact/signals";

export interface Offer {
  readonly name: string;
  run(): void;
}

export interface Notice {
  readonly text: string;
  readonly offer?: Offer | undefined;
  readonly topic?: Topic | undefined;
}

/** What an alert complains of, if that can come to an end. */
export type Topic = "run" | "file" | "link" | "opening" | "unsaved" | "other tab" | "tests";

/** What just happened. It goes by itself. */
export const notice = signal<Notice | undefined>(undefined);
/** What went wrong. It stays until it is dismissed. */
export const alert = signal<Notice | undefined>(undefined);

let timer: ReturnType<typeof setTimeout> | undefined;

export function notify(text: string, offer?: Offer): void {
  notice.value = { text, offer };
  clearTimeout(timer);
  timer = setTimeout(() => (notice.value = undefined), offer ? 12_000 : 5000);
}

export function withdrawOffer(offer: Offer | undefined): void {
  if (offer && notice.peek()?.offer === offer) notice.value = undefined;
}

export function raiseAlert(text: string, more: Omit<Notice, "text"> = {}): void {
  alert.value = { text, ...more };
}

export function withdrawAlert(topic: Topic): void {
  if (alert.peek()?.topic === topic) alert.value = undefined;
}

export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
