// How the native command's memory and time grow with the size of a Windy program's state.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { nativeCommand, openHosts } from "../lib/hosts.js";
import { figure, printTable } from "../lib/table.js";

/** For each n from the input down to 1, `body` finds n on the stack and keeps one value somewhere. */
const SHAPES = [
  { name: "stack", body: ":", count: 4e6 },
  { name: "row", body: ':1\\"d"p', count: 4e6 },
  { name: "column", body: ":1\\01-\\p", count: 4e6 },
  { name: "block", body: '::"d"5*%\\"d"5*/9+:09p$1\\09gp', count: 4e6 },
  { name: "far cells", body: ':1\\"d"*:p', count: 5e5 },
];

/** It ends by printing and then reading, so that it can be measured while it waits. @param {string} body */
const sourceOf = (body) => `&>${body}1-:#v_.?@\n ^${" ".repeat(body.length + 4)}<\n`;

/**
 * The resident bytes of a run, once it has made its state.
 * @param {string} file
 * @param {number} count
 */
async function residentBytes(file, count) {
  const child = spawn(nativeCommand, ["run", file], { stdio: ["pipe", "pipe", "inherit"] });
  child.stdin.write(`${count}\n`);
  await once(child.stdout, "data");
  const kilobytes = Number(execFileSync("ps", ["-o", "rss=", "-p", `${child.pid}`], { encoding: "utf8" }));
  child.stdin.end();
  await once(child, "exit");
  return kilobytes * 1024;
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts, rounds, small, wants }) {
  const host = (await openHosts(hosts.filter((name) => name === "native"))).get("native");
  if (!host) return;
  const folder = mkdtempSync(join(tmpdir(), "windrose-"));
  const file = join(folder, "program.wnd");
  const rows = [];
  for (const shape of SHAPES.filter(({ name }) => wants(name))) {
    const source = sourceOf(shape.body);
    const count = small ? shape.count / 100 : shape.count;
    writeFileSync(file, source);
    const bytes = (await residentBytes(file, count)) - (await residentBytes(file, 1));
    /** @param {number} size */
    const bestTime = async (size) => {
      let best = Infinity;
      for (let round = 0; round < rounds; round++) {
        best = Math.min(best, (await host.time({ source, stdin: `${size}\n`, seed: 0 })).seconds);
      }
      return best;
    };
    const ratio = (await bestTime(count)) / (await bestTime(count / 10));
    rows.push([shape.name, figure(count), figure(bytes / count), `${figure(ratio)}×`]);
  }
  rmSync(folder, { recursive: true });
  await host.close();
  printTable(
    "Windy's state, native",
    ["Shape", "Values", "Resident bytes each", "Time, against a tenth as many"],
    rows,
  );
}
