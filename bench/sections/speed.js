// Windy's workloads on each host, against the plain interpreter, and against the reference if WINDY_REFERENCE names it.
import { resolve } from "node:path";
import { stop } from "../../scripts/lib/shell.js";
import { commandHost, openHosts } from "../lib/hosts.js";
import { figure, geometricMean, printTable } from "../lib/table.js";
import { readWorkloads } from "../lib/workloads.js";

/** @typedef {import("../lib/workloads.js").Workload} Workload */
/** @typedef {{ name: string, host: import("../lib/hosts.js").Host, plain: boolean }} Column */

/** Speed-ups over the reference, as geometric means. */
const GOALS = [
  { names: ["countdown", "collatz", "sieve", "variables", "gusts", "output"], native: 300, wasm: 650 },
  { names: ["sort", "spigot", "automaton", "column", "deep"], native: 300, wasm: 550 },
  { names: ["selfmod"], native: 120, wasm: 80 },
  { names: ["walk"], native: 60, wasm: 45 },
  { names: ["pair", "swarm"], native: 25, wasm: 18 },
  { names: ["relay"], native: 25, wasm: 18 },
  { names: ["churn", "errand"], native: 35, wasm: 22 },
  { names: ["bigfact", "bigsquare"], native: 1.2, wasm: 1 },
  { names: ["bigread"], native: 1, wasm: 1 },
];

/**
 * The best time in each column. The columns take turns, so that a change in load falls on all alike.
 * @param {Workload} full
 * @param {Workload} short What the reference runs instead, to save minutes. Its time is scaled up by the ticks.
 * @param {Column[]} columns
 * @param {number} rounds
 */
async function measure(full, short, columns, rounds) {
  /** @type {Map<string, number>} */
  const best = new Map();
  for (let round = 0; round < rounds; round++) {
    for (const { name, host, plain } of columns) {
      const workload = name === "reference" ? short : full;
      const { seconds, sha256, ticks = workload.ticks } = await host.time({ ...workload, plain });
      if (sha256 !== workload.stdout_sha256) stop(`${workload.name}, ${name}: the output is wrong.`);
      if (ticks !== workload.ticks) stop(`${workload.name}, ${name}: ${ticks} ticks, not ${workload.ticks}.`);
      best.set(name, Math.min((seconds * full.ticks) / ticks, best.get(name) ?? Infinity));
    }
  }
  return best;
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts: hostNames, rounds, small, wants }) {
  const workloads = readWorkloads(small).filter(({ name }) => wants(name));
  if (workloads.length === 0) return;
  const hosts = await openHosts(hostNames);
  /** @type {Column[]} */
  const ours = [...hosts].flatMap(([name, host]) => [
    { name, host, plain: false },
    { name: `${name} plain`, host, plain: true },
  ]);
  const path = process.env.WINDY_REFERENCE;
  const reference = path ? [{ name: "reference", host: commandHost(resolve(path), () => []), plain: false }] : [];
  const columns = [...reference, ...ours];

  /** @type {Map<string, Map<string, number>>} */
  const times = new Map();
  const smallOnes = new Map(readWorkloads(true).map((workload) => [workload.name, workload]));
  for (const workload of workloads) {
    console.error(`Timing ${workload.name}…`);
    const short = (workload.uneven_ticks ? undefined : smallOnes.get(workload.name)) ?? workload;
    times.set(workload.name, await measure(workload, short, columns, rounds));
  }
  for (const host of new Set(columns.map(({ host }) => host))) await host.close();

  /** @type {(workload: string, column: string) => number} */
  const seconds = (workload, column) => times.get(workload)?.get(column) ?? NaN;
  printTable(
    `Windy: milliseconds of CPU time, best of ${rounds}. Every output and tick count was right.`,
    ["Workload", "M ticks", ...columns.map(({ name }) => name)],
    workloads.map(({ name, ticks }) => [
      name,
      figure(ticks / 1e6),
      ...columns.map((column) => figure(1e3 * seconds(name, column.name))),
    ]),
  );
  printTable(
    "Speed-up over the plain interpreter",
    ["Workload", ...hosts.keys()],
    workloads.map(({ name }) => [
      name,
      ...[...hosts.keys()].map((host) => `${figure(seconds(name, `${host} plain`) / seconds(name, host))}×`),
    ]),
  );
  if (!path) {
    console.log("\nSet WINDY_REFERENCE to the reference's binary to compare with that.");
    return;
  }

  /** @type {(workload: string, column: string) => number} */
  const speedUp = (workload, column) => seconds(workload, "reference") / seconds(workload, column);
  printTable(
    "Speed-up over the reference",
    ["Workload", ...ours.map(({ name }) => name)],
    workloads.map(({ name }) => [name, ...ours.map((column) => `${figure(speedUp(name, column.name))}×`)]),
  );
  printTable(
    "Geometric means, with their goals",
    ["Workloads", ...hosts.keys()],
    GOALS.filter(({ names }) => names.every(wants)).map(({ names, native, wasm }) => [
      names.join(", "),
      ...[...hosts.keys()].map((host) => {
        const mean = geometricMean(names.map((name) => speedUp(name, host)));
        const goal = host === "native" ? native : wasm;
        return `${figure(mean)}× (${mean < goal ? "short of " : ""}${goal}×)`;
      }),
    ]),
  );
}
