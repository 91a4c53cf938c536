// What a whole process costs, start-up included, as GNU time reports it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.js";
import * as targets from "../../scripts/lib/targets.js";
import { gnuTime } from "../../scripts/lib/toolchain.js";

const BUILDS = [
  { name: "native", host: "native", make: targets.command, command: [join(root, "dist/bin/windy")] },
  { name: "WASI", host: "node", make: targets.wasi, command: [process.execPath, join(root, "wasm-glue/bin/windy.js")] },
  {
    name: "library",
    host: "node",
    make: targets.library,
    command: [process.execPath, join(root, "bench/lib/library-command.js")],
  },
];

/**
 * Makes the builds that run on these hosts.
 * @param {string[]} hosts
 */
export async function buildsOn(hosts) {
  const builds = BUILDS.filter(({ host }) => hosts.includes(host));
  for (const { make } of builds) await make();
  return builds;
}

/**
 * Runs a job, with its output thrown away. `stoppedIn` is the seconds from Ctrl+C to its end, if it got one.
 * @param {string[]} command
 * @param {Partial<import("./workloads.js").Job>} job
 * @param {number} patience The seconds until Ctrl+C.
 */
export async function usageOf(
  command,
  { source = "", stdin = "", language = "windy", dialect, maxSteps },
  patience = 120,
) {
  const folder = mkdtempSync(join(tmpdir(), "windrose-"));
  writeFileSync(join(folder, "program.txt"), source);
  writeFileSync(join(folder, "in"), stdin);
  const options = Object.entries({ lang: language, dialect, stdin: "in", "max-steps": maxSteps })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `--${name}=${value}`);
  const child = spawn(gnuTime(), ["-o", "usage", "-f", "%U %S %M", ...command, "program.txt", ...options], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
    detached: true,
  });
  let lastWords = "";
  child.stderr.on("data", (piece) => (lastWords = (lastWords + piece.subarray(-200)).slice(-200)));
  /** @type {number | undefined} */
  let interruptedAt;
  const timer = setTimeout(() => {
    interruptedAt = performance.now();
    process.kill(-(child.pid ?? NaN), "SIGINT");
  }, patience * 1000);
  const [exit] = await once(child, "close");
  const stoppedIn = interruptedAt && (performance.now() - interruptedAt) / 1000;
  clearTimeout(timer);
  const report = readFileSync(join(folder, "usage"), "utf8").trim().split(/\s/);
  const [user = NaN, system = NaN, kibibytes = NaN] = report.slice(-3).map(Number);
  rmSync(folder, { recursive: true });
  return { exit: Number(exit), seconds: user + system, bytes: kibibytes * 1024, lastWords, stoppedIn };
}
