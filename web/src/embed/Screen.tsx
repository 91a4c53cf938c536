import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { contextOf, type Drawing } from "../drawing/drawing.js";
import { readableCell } from "../drawing/readable.js";
import { viewOf } from "../drawing/run.js";
import { DEFAULT_CELL } from "../grid/camera.js";
import { readTheme } from "../grid/theme.js";
import type { Run } from "../run/run.js";

/** The program with its run. The view follows the oldest pointer if the text does not fit. */
export function Screen({ run, drawing }: { run: Run; drawing: Drawing }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    let [camera, theme, follows] = [drawing.camera(DEFAULT_CELL), readTheme(), false];
    const paint = (): void => {
      const inspection = run.inspection.peek();
      const at = inspection?.pointers[0]?.at;
      if (at && follows)
        camera.reveal(BigInt(at.x) - BigInt(drawing.origin.x), BigInt(at.y) - BigInt(drawing.origin.y));
      drawing.paint(contextOf(canvas), camera, theme, inspection);
      const area = drawing.areaOf(camera);
      if (`${Object.values(area)}` !== `${Object.values(run.view.peek()?.area ?? {})}`) run.view.value = viewOf(area);
    };
    const refit = (): void => {
      const { clientWidth: width, clientHeight: height } = canvas;
      camera = drawing.camera(readableCell(drawing, width, height), { width, height });
      follows = camera.cell > drawing.cellToFit(width, height);
      theme = readTheme();
      paint();
    };
    // The embed lasts as long as its page, so nothing here needs undoing.
    refit();
    new ResizeObserver(refit).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refit);
    effect(() => run.inspection.value && paint());
  }, [run, drawing]);
  const { language, source } = drawing;
  return <canvas ref={ref} role="img" aria-label={`A ${language.name} program: ${source.slice(0, 1000)}`} />;
}
