// How each test suite is run and counted.
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, packaged, root } from "./shell.js";
import { command, library, native, sanitized, site, wasi } from "./targets.js";
import { chromium, tmux } from "./toolchain.js";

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

/** @param {string} folder A native build. */
export const doctest = (folder) =>
  printing(
    join(folder, "engine/engine_tests"),
    ["--no-colors"],
    /test cases:.*?(?<passed>\d+) passed \| +(?<failed>\d+) failed \| +(?<skipped>\d+) skipped/,
  );

/** @param {...string} args */
export const conformance = (...args) =>
  printing(
    process.execPath,
    ["conformance/run.js", ...args],
    /^(?<passed>\d+) passed, (?<failed>\d+) failed(, (?<skipped>\d+) skipped)?$/m,
  );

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

const playwright = () =>
  reporting(
    () =>
      attempt(packaged("playwright"), ["test", "--reporter=list,json"], {
        env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
      }),
    /** @param {{ stats: { expected: number, unexpected: number, skipped: number } }} json */
    ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected, skipped: stats.skipped }),
  );

const unitTests = () => native("engine_tests");
const sanitizedBuild = () => sanitized("all");

/**
 * By the name that `npm test -- NAME` takes. A slow one runs only when it is named.
 * @type {Record<string, { needs: (() => unknown)[], run: () => Tally | Promise<Tally>, slow?: true }>}
 */
export const suites = {
  engine: { needs: [unitTests], run: () => doctest(join(root, "build/native")) },
  conformance: { needs: [command, wasi, library], run: conformance },
  node: { needs: [command, wasi, site, tmux], run: () => vitest([]) },
  browser: { needs: [site, chromium], run: playwright },
  "sanitized-engine": { needs: [sanitizedBuild], run: () => doctest(join(root, "build/sanitized")), slow: true },
  "sanitized-conformance": { needs: [sanitizedBuild], run: () => conformance("--build", "sanitized"), slow: true },
  "git-install": {
    needs: [command, wasi],
    run: () => vitest(["scripts/install"], { WINDROSE_INSTALL_FROM: "git" }),
    slow: true,
  },
};
