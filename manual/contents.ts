// The manual's order. It is written once, as the headings and lists of docs/README.md.
import type { Token } from "markdown-it";

export interface Entry {
  readonly title: string;
  /** As in "loops.md". */
  readonly file: string;
}

export interface Section {
  readonly title: string;
  readonly entries: Entry[];
}

/** The words of a heading or a link, without their markup. */
export const textOf = (tokens: readonly Token[] | null | undefined): string =>
  (tokens ?? []).map(({ content }) => content).join("");

/** Each second-level heading is a section, and each list item under it that starts with a link is one of its pages. */
export function sectionsIn(tokens: readonly Token[]): Section[] {
  const sections: Section[] = [];
  for (const [i, { type, tag }] of tokens.entries()) {
    if (type === "heading_open" && tag === "h2") sections.push({ title: textOf(tokens[i + 1]?.children), entries: [] });
    const item = (type === "list_item_open" && tokens[i + 2]?.children) || [];
    if (item[0]?.type !== "link_open") continue;
    const end = item.findIndex((token) => token.type === "link_close");
    sections.at(-1)?.entries.push({ title: textOf(item.slice(0, end)), file: `${item[0].attrGet("href")}` });
  }
  return sections.filter(({ entries }) => entries.length > 0);
}
