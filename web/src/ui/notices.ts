import { signal } from "@preact/signals";

export interface Offer {
  readonly name: string;
  run(): void;
}

export interface Notice {
  readonly text: string;
  readonly offer?: Offer | undefined;
}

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

export function raiseAlert(text: string, offer?: Offer): void {
  alert.value = { text, offer };
}

/** Takes down the alert if it starts with these words, once what it complained of is over. */
export function withdrawAlert(start: string): void {
  if (alert.peek()?.text.startsWith(start)) alert.value = undefined;
}

export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
