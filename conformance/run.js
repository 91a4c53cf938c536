// node conformance/run.js [--build NAME]... [FILE.json | FOLDER]...
// Holds the builds in dist/ against cases: by default every build, and every case in conformance/ and examples/.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../scripts/lib/shell.js";
import { caseFiles, readCases } from "./cases.js";

/** @typedef {{ name: string, faults: readonly { message: string }[] }} Result */
/** @typedef {(files: string[]) => Result[] | Promise<Result[]>} Build */

/**
 * Has `windy test` run the cases. A bad file, a crash or a sanitizer's finding counts as one more failure.
 * @param {string} path
 * @returns {Build}
 */
const commandAt = (path) => (files) => {
  const { stdout, status, signal, error } = spawnSync(join(root, path), ["test", "--json", ...files], {
    // A sanitizer's usual exit code, 1, would pass for a failed case.
    env: { ...process.env, ASAN_OPTIONS: "exitcode=99", UBSAN_OPTIONS: "exitcode=99" },
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const results = stdout ? JSON.parse(stdout).cases : [];
  if (status === 0 || status === 1) return results;
  return [...results, { name: "windy test", faults: [error ?? { message: `it ended with ${signal ?? status}` }] }];
};

/** @type {Build} */
async function library(files) {
  /** @type {typeof import("../wasm-glue/src/index.js")} */
  const { load } = await import(new URL("../dist/lib/index.js", import.meta.url).href);
  const engine = await load();
  return files.flatMap(readCases).map(({ program, ...test }) => {
    try {
      return { name: test.name, faults: engine.judge(test, { source: program }).faults };
    } catch (error) {
      return { name: test.name, faults: [/** @type {Error} */ (error)] };
    }
  });
}

/** @type {Record<string, Build>} */
const builds = {
  native: commandAt("dist/bin/windy"),
  wasi: commandAt("wasm-glue/bin/windy.js"),
  library,
  sanitized: commandAt("build/sanitized/engine/cli/windy"),
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { build: { type: "string", multiple: true, default: ["native", "wasi", "library"] } },
});

const total = { passed: 0, failed: 0 };
for (const build of values.build) {
  const results = await builds[build]?.(caseFiles(positionals));
  if (!results) throw new Error(`There is no build '${build}'; choose from ${Object.keys(builds).join(", ")}.`);
  const failures = results.filter(({ faults }) => faults.length > 0);
  for (const { name, faults } of failures)
    console.log(`FAIL ${build} ${name}: ${faults.map(({ message }) => message).join("; ")}`);
  console.log(`${build}: ${results.length - failures.length} of ${results.length} pass`);
  total.passed += results.length - failures.length;
  total.failed += failures.length;
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
