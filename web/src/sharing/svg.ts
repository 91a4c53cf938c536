// The program with its route as SVG. Its glyphs are text, and the font travels inside.
import gusts from "@fonts/gusts.woff2?url";
import mono from "@fonts/mono.woff2?url";
import type { Drawing } from "../drawing/drawing.js";
import { type Context, type Frame, GLYPH_SIZE } from "../grid/frame.js";
import { faceOf, forEachGlyph, forEachLetter } from "../grid/program.js";
import { drawRoute } from "../grid/route.js";
import { shapeOf } from "../grid/shapes.js";
import { type Pen, pixelsOf } from "../grid/strokes.js";
import type { Theme } from "../grid/theme.js";
import { escapeMarkup } from "./markup.js";

const CELL = 24;
const MOST_CHARACTERS = 500_000;

const rounded = (pixels: number): number => Math.round(pixels * 10) / 10;

type Attributes = Record<string, string | number>;

function tag(name: string, attributes: Attributes, inside = ""): string {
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

/**
 * What a pen draws, as one path for each colour and width. The colours lie in the order in which they are first used, and
 * the paths of the lowest get the class `name`.
 */
function lines(frame: Frame, draw: (pen: Pen) => void, name?: string): string {
  const colours = new Map<string, Map<number, string>>();
  draw((colour, width, points) => {
    const widths = colours.get(colour) ?? new Map<number, string>();
    const line = points.map((point) => pixelsOf(frame, point).map(rounded).join(" ")).join("L");
    colours.set(colour, widths.set(width, `${widths.get(width) ?? ""}M${line}`));
  });
  const paths = [...colours].flatMap(([stroke, widths], i) =>
    [...widths].map(([width, d]) =>
      tag("path", { ...(name && i === 0 && { class: name }), d, stroke, "stroke-width": rounded(width * CELL) }),
    ),
  );
  const style = { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" };
  return tag("g", style, paths.join("\n"));
}

/** One text element a row, so that a row can be selected and searched. A glyph drawn as lines is there too, unseen. */
function glyphs(frame: Frame, drawing: Drawing): string {
  const { tones, ink, muted } = frame.theme;
  const spacing = drawing.spacing(CELL);
  const rows = new Map<number, { x: number; span: string }[]>();
  const add = (y: number, x: number, attributes: Attributes, text: string): void => {
    if (!rows.has(y)) rows.set(y, []);
    rows.get(y)?.push({ x, span: tag("tspan", { x: rounded(x), ...attributes }, escapeMarkup(text)) });
  };
  const shapes = lines(frame, (pen) =>
    forEachGlyph(frame, drawing, spacing, (glyph, x, y, tone) => {
      const fill = tones[tone] ?? ink;
      const shape = frame.isDetailed ? shapeOf(drawing.language, glyph, tone, { x, y }) : undefined;
      for (const { width, points } of shape ?? []) pen(fill, width, points);
      add(y, frame.px(x) + CELL / 2, shape ? { "fill-opacity": 0 } : { fill }, faceOf(glyph));
    }),
  );
  const prose = { fill: tones.c ?? muted, "font-size": rounded(CELL * spacing.size) };
  forEachLetter(frame, spacing, (letter, y, { px }) => add(y, px, prose, letter));
  const texts = [...rows]
    .sort(([a], [b]) => a - b)
    .map(([y, spans]) => {
      const inOrder = spans.sort((a, b) => a.x - b.x).map(({ span }) => span);
      return tag("text", { y: rounded(frame.py(y) + CELL * 0.71), "xml:space": "preserve" }, inOrder.join(""));
    });
  return `${shapes}\n${tag("g", { "font-size": rounded(CELL * GLYPH_SIZE) }, texts.join("\n"))}`;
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
  const route = lines(frame, (pen) => drawRoute(frame, drawing, pen), "route");
  const parts = [
    tag("title", {}, escapeMarkup(title)),
    tag("desc", {}, escapeMarkup(drawing.source)),
    tag("style", {}, fonts.join("")),
    tag("rect", { width, height, fill: theme.surface }),
    ...(drawing.isGrid
      ? [gridLines(frame), route, glyphs(frame, drawing), labels(frame, drawing)]
      : [glyphs(frame, drawing)]),
  ];
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
  return `${tag("svg", { ...root, "font-family": theme.font, "text-anchor": "middle" }, `\n${parts.join("\n")}\n`)}\n`;
}
