// node conformance/run.js [--build NAME]... [FILE.json | FOLDER]...
// Holds the builds in dist/ against cases: by default every build, and every case in conformance/ and examples/.
// Cases in a language that is not registered are skipped.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { builds, shipped } from "./builds.js";
import { differences, readCases } from "./cases.js";

/** @param {string} path */
const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** @param {string} path */
function caseFiles(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).sort();
  return names.filter((name) => name.endsWith(".json")).map((name) => join(path, name));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { build: { type: "string", multiple: true } },
});
const files = (positionals.length > 0 ? positionals : ["conformance", "examples"].map(inCheckout)).flatMap(caseFiles);
const registry = readFileSync(inCheckout("engine/registry/languages.def"), "utf8");

const total = { passed: 0, failed: 0, skipped: 0 };
for (const build of values.build ?? shipped) {
  const run = await builds[build]?.();
  if (!run) throw new Error(`There is no build '${build}'; choose from ${Object.keys(builds).join(", ")}.`);
  for (const file of files) {
    const cases = readCases(file);
    const runnable = cases.filter(({ language }) => registry.includes(`WINDROSE_LANGUAGE(${language})`));
    let passed = 0;
    for (const test of runnable) {
      const found = differences(test, run(test));
      if (found.length === 0) passed++;
      else console.log(`FAIL ${build} ${test.name}: ${found.join("; ")}`);
    }
    console.log(`${build}: ${passed} of ${runnable.length} in ${relative(".", file)}`);
    total.passed += passed;
    total.failed += runnable.length - passed;
    total.skipped += cases.length - runnable.length;
  }
}
console.log(`${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ""}`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
