// How each test suite is run and counted.
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { advice, inWords, missingOf } from "./provide.js";
import { attempt, packaged, root } from "./shell.js";
import { native, outputs, sanitized, toolsFor, wasm } from "./targets.js";
import { headers } from "./toolchain.js";
import { tools, toolsToDrive } from "./tools.js";

/** @typedef {import("./tools.js").Tool} Tool */
/** @typedef {{ passed: number, failed: number, skipped: number }} Tally */

/**
 * What a suite's own counts are worth. One that crashed, failed without saying where, or ran nothing has a failure.
 * @param {boolean} succeeded
 * @param {Partial<Tally>} counts
 * @returns {Tally}
 */
export function tally(succeeded, { passed = 0, failed = 0, skipped = 0 }) {
  return { passed, failed: Math.max(failed, succeeded && passed > 0 ? 0 : 1), skipped };
}

/**
 * Runs a suite that prints its counts, which `pattern` finds in its groups `passed`, `failed` and `skipped`.
 * @param {string} program
 * @param {string[]} args
 * @param {RegExp} pattern
 * @returns {Promise<Tally>}
 */
export function printing(program, args, pattern) {
  const child = spawn(program, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  let text = "";
  child.stdout.on("data", (piece) => {
    text += piece;
    process.stdout.write(piece);
  });
  child.on("error", (error) => console.error(error.message));
  return new Promise((resolve) => {
    child.on("close", (status) => {
      const groups = Object.entries(pattern.exec(text)?.groups ?? {});
      resolve(tally(status === 0, Object.fromEntries(groups.map(([name, count]) => [name, Number(count ?? 0)]))));
    });
  });
}

const report = join(root, "build/report.json");

/**
 * Runs a suite that leaves its counts in `report`.
 * @template T
 * @param {() => boolean} run
 * @param {(json: T) => Tally} count
 */
function reporting(run, count) {
  mkdirSync(dirname(report), { recursive: true });
  rmSync(report, { force: true });
  const succeeded = run();
  try {
    return tally(succeeded, count(JSON.parse(readFileSync(report, "utf8"))));
  } catch {
    return tally(false, {});
  }
}

const DOCTEST_COUNTS = /test cases:.*?(?<passed>\d+) passed \| +(?<failed>\d+) failed \| +(?<skipped>\d+) skipped/;

/** @param {string} folder A native build. */
export const doctest = (folder) => printing(join(folder, "engine/engine_tests"), ["--no-colors"], DOCTEST_COUNTS);

/** @param {...string} args */
export const conformance = (...args) =>
  printing(process.execPath, ["conformance/run.js", ...args], /^(?<passed>\d+) passed, (?<failed>\d+) failed$/m);

/** @type {(args: string[], env?: NodeJS.ProcessEnv) => Tally} */
const vitest = (args, env) =>
  reporting(
    () =>
      attempt(
        packaged("vitest"),
        ["run", ...args, "--reporter=default", "--reporter=json", `--outputFile.json=${report}`],
        { env: { ...process.env, ...env } },
      ),
    /** @param {{ numPassedTests: number, numFailedTests: number, numPendingTests: number }} json */
    (json) => ({ passed: json.numPassedTests, failed: json.numFailedTests, skipped: json.numPendingTests }),
  );

/** @param {...string} args */
const playwright = (...args) =>
  reporting(
    () =>
      attempt(packaged("playwright"), ["test", ...args, "--reporter=list,json"], {
        env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
      }),
    /** @param {{ stats: { expected: number, unexpected: number, skipped: number } }} json */
    ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected, skipped: stats.skipped }),
  );

const isLinux = process.platform === "linux";

/**
 * Runs the main jobs in each of WebKit and Firefox that is there. One that is not counts as skipped, or in CI as failed.
 * @returns {Tally}
 */
function otherBrowsers() {
  const projects = [];
  let absent = 0;
  for (const [name, wanted] of Object.entries(toolsToDrive)) {
    const missing = missingOf(wanted);
    if (isLinux && missing.length === 0) {
      projects.push(`--project=${name}`);
      continue;
    }
    absent++;
    const reason = isLinux ? `They need ${inWords(missing)}.\n${advice(missing)}` : "They run only on Linux.";
    console.log(`${process.env.CI ? "FAILED" : "SKIPPED"}: the tests in ${name} did not run. ${reason}`);
  }
  const counts =
    projects.length > 0 ? playwright("--config=e2e/browsers", ...projects) : { passed: 0, failed: 0, skipped: 0 };
  counts[process.env.CI ? "failed" : "skipped"] += absent;
  return counts;
}

const { command, library, site, wasi } = outputs;
const unitTests = { tools: toolsFor.native, make: () => native("engine_tests") };
const generatedTests = {
  tools: [...toolsFor.wasm, tools.doctest],
  make() {
    headers("doctest");
    wasm("generated_tests");
  },
};
const sanitizedBuild = { tools: toolsFor.sanitized, make: () => sanitized("all") };

/**
 * @typedef {object} Suite
 * @property {{ tools: Tool[], make: () => unknown }[]} needs What is built for it.
 * @property {Tool[]} [tools] What it runs besides.
 * @property {Tool[]} [optionalTools] What it skips a part of itself without.
 * @property {() => Tally | Promise<Tally>} run
 * @property {true} [slow] It runs only when it is named.
 */

/**
 * By the name that `npm test -- NAME` takes.
 * @type {Record<string, Suite>}
 */
export const suites = {
  engine: { needs: [unitTests], run: () => doctest(join(root, "build/native")) },
  generated: {
    needs: [generatedTests],
    run: () =>
      printing(process.execPath, ["build/wasm/wasm-glue/tests/generated_tests.js", "--no-colors"], DOCTEST_COUNTS),
  },
  conformance: { needs: [command, wasi, library], run: conformance },
  node: { needs: [command, wasi, site], tools: [tools.tmux, tools.chromium], run: () => vitest(["--exclude=web/**"]) },
  page: { needs: [library], run: () => vitest(["web/"]) },
  browser: { needs: [site], tools: [tools.chromium], run: playwright },
  "other-browsers": {
    needs: [site],
    optionalTools: isLinux ? Object.values(toolsToDrive).flat() : [],
    run: otherBrowsers,
  },
  "sanitized-engine": { needs: [sanitizedBuild], run: () => doctest(join(root, "build/sanitized")), slow: true },
  "sanitized-conformance": { needs: [sanitizedBuild], run: () => conformance("--build", "sanitized"), slow: true },
  "git-install": {
    needs: [command, wasi],
    tools: [tools.chromium],
    run: () => vitest(["scripts/install"], { WINDROSE_INSTALL_FROM: "git" }),
    slow: true,
  },
};
