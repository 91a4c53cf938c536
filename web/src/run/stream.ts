import { signal } from "@preact/signals";

/** How much of a stream its pane shows, and how much of it can be downloaded. */
export const SHOWN_BYTES = 128 * 1024;
export const KEPT_BYTES = 64 * 2 ** 20;

type Bytes = Uint8Array<ArrayBuffer>;

/** stdout or stderr: its start for downloading and its end for showing, so that a flood takes bounded memory. */
export class Stream {
  readonly length = signal(0);
  #start: Bytes[] = [];
  #end = new Uint8Array();

  get kept(): readonly Bytes[] {
    return this.#start;
  }

  append(pieces: readonly Uint8Array[]): void {
    let length = this.length.peek();
    for (const piece of pieces) {
      if (length < KEPT_BYTES) this.#start.push(piece.slice(0, KEPT_BYTES - length));
      const added = piece.subarray(-SHOWN_BYTES);
      const old = this.#end.subarray(Math.max(0, this.#end.length + added.length - SHOWN_BYTES));
      this.#end = new Uint8Array(old.length + added.length);
      this.#end.set(old);
      this.#end.set(added, old.length);
      length += piece.length;
    }
    this.length.value = length;
  }

  clear(): void {
    this.#start = [];
    this.#end = new Uint8Array();
    this.length.value = 0;
  }

  /** The text of about the last `bytes` bytes, from a whole character. */
  tail(bytes: number): string {
    let tail = this.#end.subarray(-bytes);
    const cut = tail.length < this.length.peek();
    for (let i = 0; cut && i < 3 && ((tail[0] ?? 0) & 0xc0) === 0x80; i++) tail = tail.subarray(1);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(tail);
  }
}
