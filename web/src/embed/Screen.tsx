import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { readTheme } from "../grid/theme.js";
import { contextOf } from "../stage/still.js";
import type { Player } from "./player.js";

const [SMALLEST_CELL, LARGEST_CELL] = [12, 32];

/** The program with its run. The view follows the oldest pointer if the text does not fit. */
export function Screen({ player }: { player: Player }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const { still } = player;
    let [camera, theme, follows] = [still.camera(SMALLEST_CELL), readTheme(), false];
    const paint = (): void => {
      const scene = player.scene.peek();
      const at = scene?.pointers[0]?.at;
      if (at && follows) camera.reveal(BigInt(at.x) - BigInt(still.origin.x), BigInt(at.y) - BigInt(still.origin.y));
      still.paint(contextOf(canvas), camera, theme, scene);
      player.watch(still.areaOf(camera));
    };
    const refit = (): void => {
      const { clientWidth: width, clientHeight: height } = canvas;
      const cell = still.cellToFit(width, height);
      camera = still.camera(Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, cell)), { width, height });
      follows = cell < SMALLEST_CELL;
      theme = readTheme();
      paint();
    };
    // The embed lasts as long as its page, so nothing here needs undoing.
    refit();
    new ResizeObserver(refit).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refit);
    effect(() => player.scene.value && paint());
  }, [player]);
  const { language, source } = player.still;
  return <canvas ref={ref} role="img" aria-label={`A ${language.name} program: ${source.slice(0, 1000)}`} />;
}
