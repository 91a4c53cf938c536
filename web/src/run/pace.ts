import type { ReadonlySignal } from "@preact/signals";

/** Waits for the next frame of Play, and says how many ticks are due in it. That may be none. */
export type Pace = () => Promise<number>;

/** The pace of `speed` ticks a second, at the screen's own rate of frames. */
export function framePace(speed: ReadonlySignal<number>): Pace {
  let last = -Infinity;
  let due = 0;
  return async () => {
    await new Promise(requestAnimationFrame);
    const now = performance.now();
    // A page that was hidden or paused, or a run that fell behind, does not rush to catch up.
    due += (Math.min(now - last, 100) / 1000) * Math.min(speed.peek(), 1e9);
    last = now;
    const ticks = Math.floor(due);
    due -= ticks;
    return ticks;
  };
}
