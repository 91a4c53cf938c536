// The program with its route as SVG. Its glyphs are text, and the font travels inside.
import gusts from "@fonts/gusts.woff2?url";
import mono from "@fonts/mono.woff2?url";
import type { Drawing } from "../drawing/drawing.js";
import type { Context, Frame } from "../grid/frame.js";
import { faceOf, forEachGlyph, routeStroke, traceRoute } from "../grid/program.js";
import type { Theme } from "../grid/theme.js";
import { escapeMarkup } from "./markup.js";

const CELL = 24;
const MOST_CHARACTERS = 500_000;

const rounded = (pixels: number): number => Math.round(pixels * 10) / 10;

function tag(name: string, attributes: Record<string, string | number>, inside = ""): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeMarkup(`${value}`)}"`);
  return `<${name}${written.join("")}${inside ? `>${inside}</${name}>` : "/>"}`;
}

async function fontFace(url: string, more = ""): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the font did not load (HTTP ${response.status})`);
  const data = btoa(String.fromCharCode(...new Uint8Array(await response.arrayBuffer())));
  return `@font-face{font-family:"Windrose Mono";src:url(data:font/woff2;base64,${data});${more}}`;
}

function gridLines({ camera: { width, height }, theme }: Frame): string {
  const line = tag("path", { d: `M.5 ${CELL}V.5H${CELL}`, fill: "none", stroke: theme.grid });
  const pattern = tag("pattern", { id: "cell", width: CELL, height: CELL, patternUnits: "userSpaceOnUse" }, line);
  return pattern + tag("rect", { width, height, fill: "url(#cell)" });
}

function route(frame: Frame, { analysis, language }: Drawing): string {
  const legs: string[] = [];
  if (analysis) traceRoute(frame, analysis, (x0, y0, x1, y1) => legs.push(`M${x0} ${y0}L${x1} ${y1}`));
  const { colour, width } = routeStroke(frame, language);
  return tag("path", {
    class: "route",
    d: legs.join(""),
    stroke: colour,
    "stroke-width": rounded(width),
    "stroke-linecap": "round",
  });
}

/** One text element a row, so that a row can be selected and searched. */
function glyphs(frame: Frame, drawing: Drawing): string {
  const rows = new Map<number, string>();
  forEachGlyph(frame, drawing, (glyph, x, y, tone) => {
    const place = { x: rounded(frame.px(x) + CELL / 2), fill: frame.theme.tones[tone] ?? frame.theme.ink };
    rows.set(y, (rows.get(y) ?? "") + tag("tspan", place, escapeMarkup(faceOf(glyph))));
  });
  const texts = [...rows].map(([y, spans]) => tag("text", { y: rounded(frame.py(y) + CELL * 0.71) }, spans));
  return tag("g", { "font-size": rounded(CELL * 0.62) }, texts.join("\n"));
}

function labels(frame: Frame, { analysis }: Drawing): string {
  const { surface, accent, ink } = frame.theme;
  const chips = (analysis?.labels ?? []).map(({ x, y, text }) => {
    const width = Math.min(CELL * 1.3, Math.max(CELL * 0.7, text.length * 6 + 5));
    const [middle, top] = [frame.px(x) + CELL / 2, frame.py(y) + 4];
    const box = { x: rounded(middle - width / 2), y: top, width: rounded(width), height: 16, rx: 5 };
    const size = rounded(Math.min(10, (width - 2) / (text.length * 0.6)));
    return (
      tag("rect", { ...box, fill: surface, stroke: accent }) +
      tag("text", { x: middle, y: top + 11.5, fill: ink, "font-size": size }, escapeMarkup(text))
    );
  });
  return chips.join("\n");
}

export async function svgOf(drawing: Drawing, theme: Theme, title: string): Promise<string> {
  if (drawing.source.length > MOST_CHARACTERS)
    throw new Error(`the program has more than ${MOST_CHARACTERS.toLocaleString("en")} characters; try PNG`);
  const { width, height } = drawing.size(CELL);
  // Only the frame's geometry is used.
  const frame = drawing.frame(
    document.createElement("canvas").getContext("2d") as Context,
    drawing.camera(CELL),
    theme,
  );
  const fonts = await Promise.all([fontFace(mono), fontFace(gusts, "unicode-range:U+226A-226B")]);
  const parts = [
    tag("title", {}, escapeMarkup(title)),
    tag("desc", {}, escapeMarkup(drawing.source)),
    tag("style", {}, fonts.join("")),
    tag("rect", { width, height, fill: theme.surface }),
    ...(drawing.isGrid
      ? [gridLines(frame), route(frame, drawing), glyphs(frame, drawing), labels(frame, drawing)]
      : [glyphs(frame, drawing)]),
  ];
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
  return `${tag("svg", { ...root, "font-family": theme.font, "text-anchor": "middle" }, `\n${parts.join("\n")}\n`)}\n`;
}
