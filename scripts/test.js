// npm test [-- SUITE ...]
import { provide } from "./lib/provide.js";
import { stop } from "./lib/shell.js";
import { suites } from "./lib/suites.js";
import { npmPackages } from "./lib/toolchain.js";

const known = Object.keys(suites);
const names = process.argv.length > 2 ? process.argv.slice(2) : known.filter((name) => !suites[name]?.slow);
const chosen = names.map((name) => ({
  name,
  ...(suites[name] ?? stop(`There is no suite '${name}'; choose from ${known.join(", ")}.`)),
}));

await npmPackages();
provide(
  chosen.flatMap(({ needs, tools = [] }) => [...needs.flatMap((output) => output.tools), ...tools]),
  chosen.flatMap(({ optionalTools = [] }) => optionalTools),
);
for (const { make } of new Set(chosen.flatMap(({ needs }) => needs))) await make();

/** @param {number} count */
const andSkipped = (count) => (count > 0 ? `, ${count} skipped` : "");

const total = { passed: 0, failed: 0, skipped: 0 };
const rows = [];
for (const { name, run } of chosen) {
  console.log(`\n== ${name}`);
  const start = Date.now();
  const { passed, failed, skipped } = await run();
  total.passed += passed;
  total.failed += failed;
  total.skipped += skipped;
  const seconds = Math.round((Date.now() - start) / 1000);
  rows.push(`${name.padEnd(22)} ${passed} of ${passed + failed} in ${seconds} s${andSkipped(skipped)}`);
}
console.log(`\n${rows.join("\n")}\n`);
console.log(`${total.passed} passed, ${total.failed} failed${andSkipped(total.skipped)}`);
process.exitCode = total.failed > 0 ? 1 : 0;
