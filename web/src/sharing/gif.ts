// A stretch of a run as an animated GIF. The run is replayed in a worker of its own, which cancelling ends.
import { signal as constant } from "@preact/signals";
import type { Area } from "windrose-lang";
import type { Drawing } from "../drawing/drawing.js";
import { captionOf, viewOf } from "../drawing/run.js";
import { newClient } from "../engine/browser.js";
import type { Context } from "../grid/frame.js";
import type { Theme } from "../grid/theme.js";
import type { Moment } from "../links/moment.js";
import type { Program } from "../program/program.js";
import { textOf } from "../run/excerpt.js";
import { Run } from "../run/run.js";
import type { RunState } from "../run/state.js";
import { GifWriter } from "./gif-writer.js";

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
/** More output than fits in the caption. */
const CAPTION_BYTES = 1024;
const LAST_FRAME_MILLISECONDS = 1800;

function paintCaption(context: Context, theme: Theme, state: RunState): void {
  const { width, height } = context.canvas;
  const baseline = height - 13;
  context.fillStyle = theme.surface;
  context.fillRect(0, height - CAPTION_HEIGHT, width, CAPTION_HEIGHT);
  context.fillStyle = theme.grid;
  context.fillRect(0, height - CAPTION_HEIGHT, width, 1);
  context.font = `15px ${theme.font}`;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  const caption = captionOf(state);
  context.fillText(caption, width - 12, baseline);
  const room = width - 40 - context.measureText(caption).width;
  const output = [...textOf(state.shown?.stdout).replaceAll("\n", "↵")].slice(
    -Math.floor(room / context.measureText("0").width),
  );
  context.textAlign = "left";
  context.fillStyle = theme.ink;
  context.fillText(output.join(""), 12, baseline, room);
}

/** Also says where it stops, which is before `to` if the run ends there or asks for input. */
export async function gifOf(
  drawing: Drawing,
  { program, moment }: { program: Program; moment: Moment },
  theme: Theme,
  { from, to, framesPerSecond }: Stretch,
  { signal, progress }: Watcher,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; last: RunState }> {
  const engine = newClient("GIF");
  const run = new Run(constant(program), { engine, outputBytes: CAPTION_BYTES });
  const close = (): void => {
    run.close();
    engine.end();
  };
  signal.addEventListener("abort", close);
  const stateAt = async (tick: number, area: Area): Promise<RunState> => {
    signal.throwIfAborted();
    run.view.value = viewOf(area);
    run.goTo(tick);
    await run.settled();
    signal.throwIfAborted();
    if (run.failure.value) throw new Error(run.failure.value.reason);
    return run.state.value;
  };
  try {
    run.restore({ answers: moment.answers, seed: moment.seed });
    // A first pass finds where the run stops and which cells it writes. If that is slow, it is half of the progress.
    let firstPass = 0;
    const unsubscribe = run.state.subscribe(({ outcome, shown }) => {
      if (outcome?.reason !== "working") return;
      firstPass = 0.5;
      progress((firstPass * (shown?.tick ?? 0)) / to);
    });
    const last = await stateAt(to, { ...drawing.origin, ...NEARBY });
    unsubscribe();
    const lastTick = run.tick.value;
    if (lastTick < from) throw new Error(`the run gets no further than tick ${lastTick}`);
    for (const change of run.inspection.value?.changes ?? []) drawing.include(change);

    const cell = Math.max(2, Math.min(32, drawing.cellToFit(LARGEST.width, LARGEST.height)));
    const whole = drawing.size(cell);
    const width = Math.max(400, Math.min(LARGEST.width, whole.width));
    const height = Math.min(LARGEST.height, whole.height);
    const camera = drawing.camera(cell, { width, height });
    const canvas = Object.assign(document.createElement("canvas"), { width, height: height + CAPTION_HEIGHT });
    // Not opaque, or text could get the coloured fringes that are meant for one screen.
    const context = canvas.getContext("2d", { willReadFrequently: true }) as Context;
    const gif = new GifWriter(context, theme);
    const steps = Math.min(MOST_FRAMES - 1, lastTick - from);
    for (let step = 0; step <= steps; step++) {
      const tick = step === steps ? to : from + Math.round(((lastTick - from) * step) / steps);
      const state = await stateAt(tick, drawing.areaOf(camera));
      drawing.paint(context, camera, theme, state.shown?.inspection);
      paintCaption(context, theme, state);
      gif.addFrame(step === steps ? LAST_FRAME_MILLISECONDS : 1000 / framesPerSecond);
      progress(firstPass + ((1 - firstPass) * (step + 1)) / (steps + 1));
    }
    return { bytes: gif.finish(), last };
  } finally {
    close();
  }
}
