import type { Drawing } from "../drawing/drawing.js";
import { readableCell } from "../drawing/readable.js";
import { addressToShare } from "../ui/site.js";
import { escapeMarkup } from "./markup.js";

const WIDTH = 640;
/** What the embed's output and buttons take. */
const CONTROLS_HEIGHT = 92;

/** The HTML that puts a link's run in another page. */
export function snippetOf(drawing: Drawing, fragment: string, title: string): string {
  const cell = Math.min(28, readableCell(drawing, WIDTH, 440));
  const attributes = {
    src: addressToShare(`embed.html${fragment}`),
    title,
    width: WIDTH,
    height: Math.max(120, Math.min(440, drawing.size(cell).height)) + CONTROLS_HEIGHT,
    loading: "lazy",
    style: "max-width: 100%; border: 1px solid #8884; border-radius: 12px",
  };
  const written = Object.entries(attributes).map(([name, value]) => `${name}="${escapeMarkup(`${value}`)}"`);
  return `<iframe ${written.join(" ")}></iframe>`;
}
