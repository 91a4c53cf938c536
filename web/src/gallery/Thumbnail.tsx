import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Analysis, Language } from "windrose-lang";
import { contextOf, Drawing } from "../drawing/drawing.js";
import { analyseForDrawing, languageOf } from "../engine/browser.js";
import { fontsLoaded, readTheme } from "../grid/theme.js";
import { BLANK, cellsOf, splitLines } from "../program/cells.js";
import type { Program } from "../program/program.js";

const LARGEST_CELL = 20;
/** Ordinary text has no shape to recognise, so it stays readable and is cut instead. */
const SMALLEST_LINE = 13;

/** On a grid, comments often take more room than the code does. */
function withoutComments(source: string, { layout }: Language, { tones }: Analysis): string {
  if (layout === "lines") return source;
  const code = (line: string, y: number): string =>
    cellsOf(line, layout)
      .map((glyph, x) => (tones[y]?.[x] === "c" ? BLANK : glyph))
      .join("")
      .trimEnd();
  return splitLines(source).map(code).join("\n").trimEnd();
}

/** A program with its route, fitted to a card. */
export function Thumbnail({ program }: { program: Program }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const language = languageOf(program.language);
    let drawing = new Drawing(program.source, language, undefined);
    const paint = (): void => {
      const { clientWidth: width, clientHeight: height } = canvas;
      const cell = Math.max(
        drawing.isGrid ? 2 : SMALLEST_LINE,
        Math.min(LARGEST_CELL, drawing.cellToFit(width, height)),
      );
      const theme = readTheme();
      // This small, it is the route that tells programs apart.
      const route = `color-mix(in srgb, ${theme.accent} 24%, ${theme.surface})`;
      drawing.paint(contextOf(canvas), drawing.camera(cell, { width, height }), {
        ...theme,
        route,
        grid: theme.surface,
      });
    };
    const sizes = new ResizeObserver(paint);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    sizes.observe(canvas);
    scheme.addEventListener("change", paint);
    void Promise.all([analyseForDrawing(program), fontsLoaded()]).then(([analysis]) => {
      drawing = new Drawing(
        analysis ? withoutComments(program.source, language, analysis) : program.source,
        language,
        analysis,
      );
      paint();
    });
    return () => {
      sizes.disconnect();
      scheme.removeEventListener("change", paint);
    };
  }, [program]);
  return <canvas ref={ref} />;
}
