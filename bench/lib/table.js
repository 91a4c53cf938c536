/**
 * Prints a table in Markdown, so that it reads in a terminal and pastes into the docs. All columns but the first are
 * set to the right.
 * @param {string} title
 * @param {string[]} heads
 * @param {string[][]} rows
 */
export function printTable(title, heads, rows) {
  if (rows.length === 0) return;
  const widths = heads.map((head, column) => Math.max(3, head.length, ...rows.map((row) => row[column]?.length ?? 0)));
  /** @param {string[]} cells */
  const line = (cells) =>
    `| ${widths.map((width, column) => (cells[column] ?? "")[column === 0 ? "padEnd" : "padStart"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  console.log(`\n${title}\n\n${[heads, rule, ...rows].map(line).join("\n")}`);
}

/** A number to as many digits as a benchmark can vouch for. @param {number} value */
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: value < 100 ? 2 : 3 });

/** @param {number[]} values */
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
