// node conformance/run.js [--build NAME]... [FILE.json | FOLDER]...
// Holds the builds in dist/ against cases: by default every build, and every case in conformance/ and examples/.
// Cases in a language that is not registered are skipped.
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { builds, shipped } from "./builds.js";
import { caseFiles, differences, languages, readCases } from "./cases.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { build: { type: "string", multiple: true } },
});
const files = caseFiles(positionals);

const total = { passed: 0, failed: 0, skipped: 0 };
for (const build of values.build ?? shipped) {
  const run = await builds[build]?.();
  if (!run) throw new Error(`There is no build '${build}'; choose from ${Object.keys(builds).join(", ")}.`);
  for (const file of files) {
    const cases = readCases(file);
    const runnable = cases.filter(({ language }) => languages.includes(language));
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
