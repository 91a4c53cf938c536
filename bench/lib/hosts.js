// The places where a program can be timed. Each gives CPU time, without start-up, so that other load matters little.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, stop } from "../../scripts/lib/shell.js";
import * as targets from "../../scripts/lib/targets.js";
import { openPage } from "./browser.js";

/** @typedef {import("./workloads.js").Job} Job */
/** @typedef {{ seconds: number, sha256: string, ticks: number | undefined }} Timing */
/** @typedef {{ time: (job: Job) => Promise<Timing>, close: () => Promise<void> }} Host */
/** @typedef {typeof import("../../wasm-glue/src/index.js")} Library */

/** @param {Uint8Array} bytes */
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/**
 * A command that takes `run FILE`. Node cannot see a child's CPU time, so Bash reports it.
 * @param {string} path
 * @param {(job: Job) => string[]} optionsFor
 * @returns {Host}
 */
export function commandHost(path, optionsFor) {
  const folder = mkdtempSync(join(tmpdir(), "windrose-"));
  const script = 'for ((i = 0; i < $0; i++)); do "$@" <in >out 2>err; (($? == EXIT)) || exit 1; done; times';
  /** @type {(job: Job, repeats: number) => number} */
  const secondsFor = (job, repeats) => {
    writeFileSync(join(folder, "program.wnd"), job.source);
    writeFileSync(join(folder, "in"), job.stdin);
    const args = ["-c", script, `${repeats}`, path, "run", "program.wnd", `--seed=${job.seed}`, ...optionsFor(job)];
    if (job.maxSteps) args.push(`--max-steps=${job.maxSteps}`);
    const env = { ...process.env, EXIT: job.maxSteps ? "124" : "0" };
    const { stdout, status } = spawnSync("bash", args, { cwd: folder, env, encoding: "utf8" });
    if (status !== 0) stop(`${path} failed: ${readFileSync(join(folder, "err"), "utf8")}`);
    const children = [...stdout.matchAll(/(\d+)m(\d+)[.,](\d+)s/g)].slice(2);
    return children.reduce((sum, [, m, s, part]) => sum + 60 * Number(m) + Number(`${s}.${part}`), 0) / repeats;
  };
  const startUp = Math.min(...[1, 2, 3].map(() => secondsFor({ source: "@", stdin: "", seed: 0 }, 20)));
  return {
    async time(job) {
      const once = secondsFor(job, 1);
      // Bash counts whole milliseconds, so a short run is repeated.
      const seconds = once < 0.05 ? secondsFor(job, 5) : once;
      const ticks = /"ticks":(\d+)/.exec(readFileSync(join(folder, "err"), "utf8"))?.[1];
      return {
        seconds: Math.max(seconds - startUp, 1e-4),
        sha256: sha256(readFileSync(join(folder, "out"))),
        ticks: ticks === undefined ? undefined : Number(ticks),
      };
    },
    close: async () => rmSync(folder, { recursive: true }),
  };
}

/** @returns {Promise<Host>} */
async function native() {
  targets.command();
  return commandHost(join(root, "dist/bin/windy"), ({ language = "windy", dialect, plain }) => [
    `--lang=${language}`,
    ...(dialect ? [`--dialect=${dialect}`] : []),
    "--stats",
    ...(plain ? ["--plain"] : []),
  ]);
}

export async function loadLibrary() {
  await targets.library();
  /** @type {Library} */
  const { load } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);
  return load();
}

/**
 * The CPU time that `work` takes in this process; or the time that passes, which is less when V8's own threads are busy.
 * @template T
 * @param {() => T} work
 */
export function timeHere(work) {
  const [cpu, clock] = [process.cpuUsage(), performance.now()];
  const result = work();
  const { user, system } = process.cpuUsage(cpu);
  return { result, seconds: Math.min((user + system) / 1e6, (performance.now() - clock) / 1e3) };
}

/** @returns {Promise<Host>} */
async function node() {
  const engine = await loadLibrary();
  return {
    async time({ source, language, dialect, stdin, seed, plain, maxSteps }) {
      const options = { language, dialect, stdin, seed, plain, maxSteps };
      const { result, seconds } = timeHere(() => engine.run(source, options));
      return { seconds, sha256: sha256(result.stdoutBytes), ticks: result.ticks };
    },
    close: async () => {},
  };
}

/** The library, loaded in a page. */
export async function openChromium() {
  await targets.library();
  const { page, url, close } = await openPage("dist/lib");
  await page.goto(`${url}index.js`);
  const engine = await page.evaluateHandle(
    async (library) => /** @type {Library} */ (await import(library)).load(),
    `${url}index.js`,
  );
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const threadTime = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")?.value ?? NaN;
  return { engine, threadTime, close };
}

/** @returns {Promise<Host>} */
async function chromium() {
  const { engine, threadTime, close } = await openChromium();
  return {
    async time(job) {
      const before = await threadTime();
      const timed = await engine.evaluateHandle(
        (loaded, { source, language, dialect, stdin, seed, plain, maxSteps }) => {
          const start = performance.now();
          return {
            ...loaded.run(source, { language, dialect, stdin, seed, plain, maxSteps }),
            elapsed: (performance.now() - start) / 1e3,
          };
        },
        job,
      );
      const cpu = (await threadTime()) - before;
      const { digest, ticks, elapsed } = await timed.evaluate(async ({ stdoutBytes, ticks, elapsed }) => {
        const digest = [...new Uint8Array(await crypto.subtle.digest("SHA-256", stdoutBytes.slice()))];
        return { digest, ticks, elapsed };
      });
      await timed.dispose();
      return { seconds: Math.min(cpu, elapsed), sha256: Buffer.from(digest).toString("hex"), ticks };
    },
    close,
  };
}

const openers = { native, node, chromium };
export const hostNames = Object.keys(openers);

/**
 * Builds what the hosts need, and opens them.
 * @param {string[]} names
 */
export async function openHosts(names) {
  /** @type {Map<string, Host>} */
  const hosts = new Map();
  for (const [name, open] of Object.entries(openers)) {
    if (names.includes(name)) hosts.set(name, await open());
  }
  return hosts;
}
