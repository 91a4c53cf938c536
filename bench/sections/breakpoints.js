// What the debugger's history and breakpoints that are never hit cost a Windy run, in Node.
import { stop } from "../../scripts/lib/shell.js";
import { loadLibrary, timeHere } from "../lib/hosts.js";
import { figure, printTable } from "../lib/table.js";
import { readWorkloads } from "../lib/workloads.js";

const WORKLOADS = ["countdown", "sieve", "variables", "output", "swarm"];

/** @type {import("windrose-lang").Breakpoint[]} */
const NEVER_HIT = [
  { kind: "cell", x: 0, y: 40 },
  { kind: "write", x: 0, y: 41 },
];

/** @param {import("../run.js").Options} options */
export async function run({ hosts, rounds, small, wants }) {
  const workloads = readWorkloads(small).filter(({ name }) => WORKLOADS.includes(name) && wants(name));
  if (!hosts.includes("node") || workloads.length === 0) return;
  const engine = await loadLibrary();
  const rows = workloads.map(({ name, source, stdin, seed, ticks }) => {
    /** @param {typeof NEVER_HIT} breakpoints */
    const debug = (breakpoints) => {
      const session = engine.open(source, { stdin, seed });
      session.setBreakpoints(breakpoints);
      session.resume().finish();
      const { tick } = session;
      session.close();
      return tick;
    };
    const ways = [() => engine.run(source, { stdin, seed }).ticks, () => debug([]), () => debug(NEVER_HIT)];
    const best = ways.map((way) => {
      const runs = Array.from({ length: rounds }, () => timeHere(way));
      if (runs.some(({ result }) => result !== ticks)) stop(`${name} did not run to its end.`);
      return Math.min(...runs.map(({ seconds }) => seconds));
    });
    return [name, ...best.map((seconds) => figure(1e3 * seconds))];
  });
  printTable("Windy under the debugger: milliseconds", ["Workload", "Run", "With history", "And breakpoints"], rows);
}
