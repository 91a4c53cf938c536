// The other languages' ticks a second, against those of Windy's plain interpreter on countdown.
import { createHash } from "node:crypto";
import { stop } from "../../scripts/lib/shell.js";
import { openHosts } from "../lib/hosts.js";
import { figure, printTable } from "../lib/table.js";
import { readProgram, readWorkloads } from "../lib/workloads.js";

/** @typedef {import("../lib/workloads.js").Job & { name: string, stdout_sha256: string }} Row */

/**
 * @param {number} scale
 * @returns {Row[]}
 */
function workloads(scale) {
  /** @type {(language: string, source: string, stdin: string, stdout: string) => Row} */
  const row = (language, source, stdin, stdout) => {
    const stdout_sha256 = createHash("sha256").update(stdout).digest("hex");
    return { name: language, language, source, stdin, seed: 0, stdout_sha256 };
  };
  const passes = 50_000 * scale;
  const remainders = Array.from({ length: passes % 7 }, (_, i) => i + 1).reduce((sum, each) => sum + each, 0);
  return [
    {
      ...row("wierd", readProgram("examples/wierd/shift.w"), "HAL".repeat(500 * scale), "IBM".repeat(500 * scale)),
      dialect: "mvh",
    },
    // No cell runs twice, so loading the source is part of the cost of each tick.
    row("wildfire", `@${"T}T?t{t}".repeat(10_000 * scale)},.}P`, "!", "!"),
    row(
      "windmill",
      readProgram("bench/programs/remainders.wml"),
      `${passes}\n`,
      `${Math.floor(passes / 7) * 21 + remainders}\n`,
    ),
  ];
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts: hostNames, rounds, small, wants }) {
  const rows = workloads(small ? 1 : 100).filter(({ name }) => wants(name));
  const countdown = readWorkloads(small).find(({ name }) => name === "countdown");
  if (rows.length === 0 || !countdown) return;
  rows.unshift({ ...countdown, name: "windy, plain", plain: true });
  const hosts = await openHosts(hostNames);
  const table = rows.map(({ name }) => [name]);
  for (const [hostName, host] of hosts) {
    const rates = rows.map(() => 0);
    for (let round = 0; round < rounds; round++) {
      for (const [i, row] of rows.entries()) {
        const { seconds, sha256, ticks = NaN } = await host.time(row);
        if (sha256 !== row.stdout_sha256) stop(`${row.name}, ${hostName}: the output is wrong.`);
        rates[i] = Math.max(rates[i] ?? 0, ticks / seconds);
      }
    }
    for (const [i, rate] of rates.entries())
      table[i]?.push(`${figure(rate / 1e6)} (${figure(rate / (rates[0] ?? NaN))}×)`);
    await host.close();
  }
  printTable(
    `Each language: millions of ticks a second of CPU time, best of ${rounds}. The goal is 0.1× Windy's plain interpreter.`,
    ["Language", ...hosts.keys()],
    table,
  );
}
