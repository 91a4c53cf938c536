import { computed, signal } from "@preact/signals";
import type { Excerpt } from "windrose-lang";

/** How much of a stream its pane shows, and how much of it can be downloaded. */
export const SHOWN_BYTES = 128 * 1024;
export const DOWNLOAD_BYTES = 64 * 2 ** 20;

const NOTHING: Excerpt = { from: 0, bytes: new Uint8Array() };
const decode = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

/** The end of stdout or stderr as it stands at the present tick. */
export class Stream {
  readonly #excerpt = signal(NOTHING);
  readonly length = computed(() => this.#excerpt.value.from + this.#excerpt.value.bytes.length);
  /** How many bytes `text` stands for. */
  readonly shown = computed(() => this.#excerpt.value.bytes.length);
  readonly text = computed(() => decode(this.#excerpt.value.bytes));

  show({ from, bytes }: Excerpt): void {
    let cut = 0;
    while (from > 0 && cut < 3 && ((bytes[cut] ?? 0) & 0xc0) === 0x80) cut++;
    this.#excerpt.value = { from: from + cut, bytes: bytes.subarray(cut) };
  }

  clear(): void {
    this.show(NOTHING);
  }

  /** The offset in the stream of the character at `index` of `text`. Bytes that are not UTF-8 rule out counting. */
  offsetOf(index: number): number {
    const { from, bytes } = this.#excerpt.peek();
    let [low, high] = [0, bytes.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (decode(bytes.subarray(0, middle + 1)).length > index) high = middle;
      else low = middle + 1;
    }
    return from + low;
  }
}
