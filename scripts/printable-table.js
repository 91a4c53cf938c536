// Writes the table behind isPrintable() from the Unicode data in Node. Run it to follow a new Unicode version.
import { writeFileSync } from "node:fs";

const unprintable = /[\p{C}\p{Z}\p{Grapheme_Extend}]/u;
const flips = [];
for (let codePoint = 0; codePoint <= 0x10ffff; codePoint++) {
  const printable = codePoint === 0x20 || !unprintable.test(String.fromCodePoint(codePoint));
  if (printable !== (flips.length % 2 === 1)) flips.push(`0x${codePoint.toString(16)},`);
}
const rows = flips.join(" ").match(/.{1,118},/g) ?? [];
writeFileSync(
  new URL("../engine/core/printable.inc", import.meta.url),
  `// Made by scripts/printable-table.js from Unicode ${process.versions.unicode}: the code points at which printable starts or stops.\n${rows.map((row) => row.trim()).join("\n")}\n`,
);
