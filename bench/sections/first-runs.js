// The first run in a fresh engine, which is what a visitor sees. The host has optimised none of the engine yet, and no
// generated code is kept from an earlier run. Each is also timed on a host that refuses to compile generated code.
// A time is that of the thread that runs the program, since the host optimises on others and nobody waits for those.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stop } from "../../scripts/lib/shell.js";
import * as targets from "../../scripts/lib/targets.js";
import { openPage } from "../lib/browser.js";
import { commandHost } from "../lib/hosts.js";
import { figure, geometricMean, printTable } from "../lib/table.js";
import { readWorkloads } from "../lib/workloads.js";

/** @typedef {import("../lib/workloads.js").Job & { refuses: boolean }} Job */
/** @typedef {{ time: (job: Job) => Promise<import("../lib/hosts.js").Timing>, close: () => Promise<void> }} Host */

const GROUPS = [
  ["countdown", "collatz", "sieve", "variables", "gusts", "output"],
  ["sort", "spigot", "automaton", "column", "deep"],
  ["selfmod"],
  ["walk"],
];

/** @returns {Promise<Host>} */
async function node() {
  const script = fileURLToPath(new URL("../lib/first-run.js", import.meta.url));
  return {
    time: async (job) =>
      JSON.parse(execFileSync(process.execPath, [script], { input: JSON.stringify(job), encoding: "utf8" })),
    close: async () => {},
  };
}

/** @returns {Promise<Host>} */
async function chromium() {
  const { page: first, url, close } = await openPage("dist/lib");
  const browser = first.context().browser() ?? stop("Chromium has closed.");
  return {
    async time(job) {
      // The workers of one process share what has been optimised, and each new page has a process of its own.
      const page = await browser.newPage();
      await page.goto(`${url}index.js`);
      const engine = await page.evaluateHandle(
        async (library) => /** @type {import("../lib/hosts.js").Library} */ (await import(library)).load(),
        `${url}index.js`,
      );
      const devtools = await page.context().newCDPSession(page);
      await devtools.send("Performance.enable");
      const threadTime = async () =>
        (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")?.value ?? NaN;
      const before = await threadTime();
      const result = await engine.evaluateHandle((loaded, { source, stdin, seed, refuses }) => {
        if (refuses) Reflect.set(WebAssembly, "Module", undefined);
        const start = performance.now();
        return { ...loaded.run(source, { stdin, seed }), elapsed: (performance.now() - start) / 1e3 };
      }, job);
      const cpu = (await threadTime()) - before;
      const { digest, ticks, elapsed } = await result.evaluate(async ({ stdoutBytes, ticks, elapsed }) => {
        const digest = [...new Uint8Array(await crypto.subtle.digest("SHA-256", stdoutBytes.slice()))];
        return { digest, ticks, elapsed };
      });
      await page.close();
      return { seconds: Math.min(cpu, elapsed), sha256: Buffer.from(digest).toString("hex"), ticks };
    },
    close,
  };
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts: hostNames, rounds, small, wants }) {
  const workloads = readWorkloads(small).filter(({ name }) => wants(name) && GROUPS.flat().includes(name));
  const openers = Object.entries({ node, chromium }).filter(([name]) => hostNames.includes(name));
  if (workloads.length === 0 || openers.length === 0) return;
  await targets.library();
  /** @type {{ name: string, host: Host, refuses: boolean }[]} */
  const ours = [];
  for (const [name, open] of openers) {
    const host = await open();
    ours.push({ name, host, refuses: false }, { name: `${name} bytecode`, host, refuses: true });
  }
  const path = process.env.WINDY_REFERENCE;
  const reference = path ? [{ name: "reference", host: commandHost(resolve(path), () => []), refuses: false }] : [];
  const columns = [...reference, ...ours];

  /** @type {Map<string, number>} */
  const best = new Map();
  /** @type {(workload: string, column: string) => number} */
  const seconds = (workload, column) => best.get(`${workload}, ${column}`) ?? Infinity;
  for (const workload of workloads) {
    console.error(`Timing ${workload.name}…`);
    for (let round = 0; round < rounds; round++) {
      // The reference takes seconds, and has no warming up to vary.
      for (const { name, host, refuses } of round === 0 ? columns : ours) {
        const row = `${workload.name}, ${name}`;
        const { sha256, ticks = workload.ticks, seconds: taken } = await host.time({ ...workload, refuses });
        if (sha256 !== workload.stdout_sha256) stop(`${row}: the output is wrong.`);
        if (ticks !== workload.ticks) stop(`${row}: ${ticks} ticks, not ${workload.ticks}.`);
        best.set(row, Math.min(taken, seconds(workload.name, name)));
      }
    }
  }
  for (const host of new Set(columns.map(({ host }) => host))) await host.close();

  printTable(
    `First runs: milliseconds, best of ${rounds}. Every output and tick count was right.`,
    ["Workload", ...columns.map(({ name }) => name)],
    workloads.map(({ name }) => [name, ...columns.map((column) => figure(1e3 * seconds(name, column.name)))]),
  );
  if (!path) return;
  printTable(
    "First runs: speed-up over the reference, as geometric means",
    ["Workloads", ...ours.map(({ name }) => name)],
    GROUPS.filter((names) => names.every(wants)).map((names) => [
      names.join(", "),
      ...ours.map(
        (column) =>
          `${figure(geometricMean(names.map((name) => seconds(name, "reference") / seconds(name, column.name))))}×`,
      ),
    ]),
  );
}
