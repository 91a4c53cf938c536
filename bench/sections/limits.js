// How soon a runaway program ends, or can be stopped, under the default limits, and how much memory it takes by then.
import { stop } from "../../scripts/lib/shell.js";
import { RUNAWAYS } from "../lib/runaways.js";
import { figure, printTable } from "../lib/table.js";
import { buildsOn, usageOf } from "../lib/usage.js";

/** @param {import("../run.js").Options} options */
export async function run({ hosts, small, wants }) {
  const builds = await buildsOn(hosts);
  const rows = [];
  for (const runaway of builds.length > 0 ? RUNAWAYS.filter(({ name }) => wants(name)) : []) {
    const row = [runaway.name];
    for (const { name, command } of builds) {
      const patience = small ? 0.5 : runaway.endless ? 3 : undefined;
      const { exit, seconds, bytes, lastWords, stoppedIn } = await usageOf(command, runaway, patience);
      if (!stoppedIn && (exit !== 1 || !lastWords.includes("limit of")))
        stop(`${runaway.name}, ${name}: exit ${exit}, which names no limit: ${lastWords}`);
      const end = stoppedIn ? `stops in ${figure(stoppedIn * 1000)} ms` : `ends in ${figure(seconds)} s`;
      row.push(`${end}, ${figure(bytes / 2 ** 20)} MiB`);
    }
    rows.push(row);
  }
  printTable(
    "Runaways: CPU time to a limit, or time from Ctrl+C to the end; and peak resident memory",
    ["Endless", ...builds.map(({ name }) => name)],
    rows,
  );
}
