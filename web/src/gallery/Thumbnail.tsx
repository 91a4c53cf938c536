import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Analysis, Language } from "windrose-lang";
import { fontsLoaded, readTheme } from "../grid/theme.js";
import { BLANK, cellsOf, splitLines } from "../program/cells.js";
import type { Program } from "../program/program.js";
import { contextOf, Still } from "../stage/still.js";
import { reference } from "../worker/reference.js";
import { languageOf } from "../workspace/workspace.js";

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
    let still = new Still(program.source, language, undefined);
    const paint = (): void => {
      const { clientWidth: width, clientHeight: height } = canvas;
      const cell = Math.max(still.isGrid ? 2 : SMALLEST_LINE, Math.min(LARGEST_CELL, still.cellToFit(width, height)));
      const theme = readTheme();
      // This small, it is the route that tells programs apart.
      const route = `color-mix(in srgb, ${theme.accent} 24%, ${theme.surface})`;
      still.paint(contextOf(canvas), still.camera(cell, { width, height }), { ...theme, route, grid: theme.surface });
    };
    const sizes = new ResizeObserver(paint);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    sizes.observe(canvas);
    scheme.addEventListener("change", paint);
    const analysing = reference.analyseForPicture(
      program.source,
      language.id,
      program.dialect || language.dialects[0].id,
    );
    void Promise.all([analysing, fontsLoaded()]).then(([analysis]) => {
      still = new Still(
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
