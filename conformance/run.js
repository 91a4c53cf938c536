// node conformance/run.js [--build NAME]... [FILE.json | FOLDER]...
// Holds the builds in dist/ against cases: by default every build, and every case in conformance/ and examples/.
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { builds, shipped } from "./builds.js";
import { caseFiles, differences, mistakes, readCases } from "./cases.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { build: { type: "string", multiple: true } },
});
const files = caseFiles(positionals);

const total = { passed: 0, failed: 0 };
for (const build of values.build ?? shipped) {
  const run = await builds[build]?.();
  if (!run) throw new Error(`There is no build '${build}'; choose from ${Object.keys(builds).join(", ")}.`);
  for (const file of files) {
    const cases = readCases(file);
    let passed = 0;
    for (const test of cases) {
      const found = mistakes(test);
      if (found.length === 0) found.push(...differences(test, run(test)));
      if (found.length === 0) passed++;
      else console.log(`FAIL ${build} ${test.name}: ${found.join("; ")}`);
    }
    console.log(`${build}: ${passed} of ${cases.length} in ${relative(".", file)}`);
    total.passed += passed;
    total.failed += cases.length - passed;
  }
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
