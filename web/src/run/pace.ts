import { signal } from "@preact/signals";

/** How fast Play goes, in ticks a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000, 100_000, Infinity];
export const speed = signal(10);

/** Returns a function that waits for the next frame in which ticks are due, and says how many. */
export function metronome(isWanted: () => boolean): () => Promise<number> {
  let last = performance.now();
  let due = 0;
  return async () => {
    do {
      await new Promise(requestAnimationFrame);
      const now = performance.now();
      // A page that was hidden, or a run that fell behind, does not rush to catch up.
      due += (Math.min(now - last, 100) / 1000) * Math.min(speed.peek(), 1e9);
      last = now;
    } while (due < 1 && isWanted());
    const ticks = Math.floor(due);
    due -= ticks;
    return ticks;
  };
}
