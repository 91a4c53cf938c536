// A stretch of a run as an animated GIF. The run is replayed in a worker of its own, which cancelling ends.
import type { Area } from "windrose-lang";
import type { Context } from "../grid/frame.js";
import type { Theme } from "../grid/theme.js";
import type { Link } from "../links/link.js";
import { captionOf } from "../stage/scene.js";
import { stage } from "../stage/staging.js";
import type { Still } from "../stage/still.js";
import { Connection } from "../worker/connection.js";
import type { Scene } from "../worker/performer.js";
import { Reel } from "./reel.js";

export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly framesPerSecond: number;
}

export interface Watcher {
  readonly signal: AbortSignal;
  /** From 0 to 1. */
  progress(share: number): void;
}

/** A longer stretch skips ticks. */
export const MOST_FRAMES = 600;
const LARGEST = { width: 960, height: 720 };
/** Cells that the run writes this near the start of the text are kept in view. */
const NEARBY = { width: 48, height: 32 };
const CAPTION_HEIGHT = 36;
const LAST_FRAME_MILLISECONDS = 1800;

function paintCaption(context: Context, theme: Theme, scene: Scene): void {
  const { width, height } = context.canvas;
  const baseline = height - 13;
  context.fillStyle = theme.surface;
  context.fillRect(0, height - CAPTION_HEIGHT, width, CAPTION_HEIGHT);
  context.fillStyle = theme.grid;
  context.fillRect(0, height - CAPTION_HEIGHT, width, 1);
  context.font = `15px ${theme.font}`;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  const caption = captionOf(scene);
  context.fillText(caption, width - 12, baseline);
  const room = width - 40 - context.measureText(caption).width;
  const output = [...scene.stdout.replaceAll("\n", "↵")].slice(-Math.floor(room / context.measureText("0").width));
  context.textAlign = "left";
  context.fillStyle = theme.ink;
  context.fillText(output.join(""), 12, baseline, room);
}

/** Also returns the last scene, which is before `to` if the run ends there or asks for input. */
export async function gifOf(
  still: Still,
  link: Link,
  theme: Theme,
  { from, to, framesPerSecond }: Stretch,
  { signal, progress }: Watcher,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; last: Scene }> {
  signal.throwIfAborted();
  const connection = new Connection();
  signal.addEventListener("abort", () => connection.end(signal.reason));
  const sceneAt = async (tick: number, area: Area, onTheWay?: (scene: Scene) => void): Promise<Scene> => {
    for (;;) {
      const scene = await connection.call("scene", tick, area);
      if (scene.state !== "working") return scene;
      onTheWay?.(scene);
    }
  };
  try {
    await stage(connection, link);
    let scouted = 0;
    const last = await sceneAt(to, { ...still.origin, ...NEARBY }, ({ tick }) => {
      scouted = 0.5;
      progress((scouted * tick) / to);
    });
    if (last.tick < from) throw new Error(`the run gets no further than tick ${last.tick}`);
    for (const change of last.changes) still.include(change);

    const cell = Math.max(2, Math.min(32, still.cellToFit(LARGEST.width, LARGEST.height)));
    const whole = still.size(cell);
    const width = Math.max(400, Math.min(LARGEST.width, whole.width));
    const height = Math.min(LARGEST.height, whole.height);
    const camera = still.camera(cell, { width, height });
    const canvas = Object.assign(document.createElement("canvas"), { width, height: height + CAPTION_HEIGHT });
    // Not opaque, or text could get the coloured fringes that are meant for one screen.
    const context = canvas.getContext("2d", { willReadFrequently: true }) as Context;
    const reel = new Reel(context, theme);
    const steps = Math.min(MOST_FRAMES - 1, last.tick - from);
    for (let step = 0; step <= steps; step++) {
      const tick = step === steps ? to : from + Math.round(((last.tick - from) * step) / steps);
      const scene = await sceneAt(tick, still.areaOf(camera));
      still.paint(context, camera, theme, scene);
      paintCaption(context, theme, scene);
      reel.shoot(step === steps ? LAST_FRAME_MILLISECONDS : 1000 / framesPerSecond);
      progress(scouted + ((1 - scouted) * (step + 1)) / (steps + 1));
    }
    return { bytes: reel.finish(), last };
  } finally {
    connection.end();
  }
}
