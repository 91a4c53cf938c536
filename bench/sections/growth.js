// How time and memory grow when a job below the limits becomes ten times as large.
import { stop } from "../../scripts/lib/shell.js";
import { looping } from "../lib/runaways.js";
import { figure, printTable } from "../lib/table.js";
import { buildsOn, usageOf } from "../lib/usage.js";
import { readProgram } from "../lib/workloads.js";

/** @typedef {Partial<import("../lib/workloads.js").Job>} Job */

/**
 * For each number from `count` down to 1, `body` finds it on the stack and keeps one value somewhere.
 * @type {(body: string) => (count: number) => Job}
 */
const storing = (body) => (count) => ({
  source: `&>${body}1-:#v_@\n ^${" ".repeat(body.length + 4)}<`,
  stdin: `${count}`,
});

/** @type {(count: number, each: (index: number) => string) => string} */
const joined = (count, each) => Array.from({ length: count }, (_, index) => each(index)).join("");

/** A route through every cell of a square. @param {number} cells */
function snake(cells) {
  const side = 2 * Math.round(Math.sqrt(cells) / 2);
  const body = "1$".repeat(side / 2 - 1);
  return `${`>${body}v\nv${body}<\n`.repeat(side / 2)}@`;
}

const [wierd, wildfire, windmill] = [{ language: "wierd" }, { language: "wildfire" }, { language: "windmill" }];

/** Each has a name, its larger size, and its job at any size. @type {[string, number, (count: number) => Job][]} */
// biome-ignore format: one shape a line reads as the table it is
const SHAPES = [
  ["source: a square", 16e6, (bytes) => ({ source: snake(bytes) })],
  ["source: a row", 16e6, (bytes) => ({ source: `${"1$".repeat(bytes / 2)}@` })],
  ["source: a column", 16e6, (bytes) => ({ source: `v\n${"1\n$\n".repeat(bytes / 4)}@` })],
  ["source: Wierd wire", 16e6, (bytes) => ({ ...wierd, source: `*\n ${"*".repeat(bytes)}` })],
  ["source: Wildfire", 16e6, (bytes) => ({ ...wildfire, source: `@${"T}".repeat(bytes / 2)}P` })],
  ["source: Windmill lines", 16e6, (bytes) => ({ ...windmill, source: `${"a=1\n".repeat(bytes / 4)}halt=1` })],
  ["source: Windmill names", 16e6, (bytes) => ({ ...windmill, source: `${joined(bytes / 16, (i) => `v${1e11 + i}=1\n`)}halt=1` })],
  ["source: a Windmill sum", 16e6, (bytes) => ({ ...windmill, source: `a=1${"+1".repeat(bytes / 2)}\nhalt=1` })],
  ["input: characters", 2e7, (bytes) => ({ source: ">?1+#v_@\n^    <", stdin: "a".repeat(bytes) })],
  ["input: numbers", 4e7, (bytes) => ({ source: ">&1+#v_@\n^    <", stdin: "123 ".repeat(bytes / 4) })],
  ["input: one number", 5e6, (digits) => ({ source: "&@", stdin: "7".repeat(digits) })],
  ["input: Wierd", 2e6, (bytes) => ({ ...wierd, dialect: "mvh", source: readProgram("examples/wierd/shift.w"), stdin: "a".repeat(bytes) })],
  ["input: Windmill", 4e7, (bytes) => ({ ...windmill, source: "prompt a\nhalt = !a", stdin: "123\n".repeat(bytes / 4) })],
  ["stack", 8e7, storing(":")],
  ["stack: Wierd", 4e7, (values) => ({ ...wierd, source: readProgram("bench/programs/pushing.w"), maxSteps: (values * 22) / 8 })],
  ["grid: a row", 4e7, storing(':1\\"d"p')],
  ["grid: a column", 4e7, storing(":1\\01-\\p")],
  ["grid: a block", 4e7, storing('::"d"5*%\\"d"5*/9+:09p$1\\09gp')],
  ["grid: far cells", 3e6, storing(':1\\"d"*:p')],
  // One more flies off at each lap. Each takes a turn in every tick, so ten times the IPs is a hundred times the job.
  ["IPs (100× the turns)", 5000, (count) => ({ source: looping("", "#vt"), maxSteps: 10 * count })],
  ["IPs: Wierd threads", 2e7, (ticks) => ({ ...wierd, source: readProgram("bench/programs/forking.w"), maxSteps: ticks })],
];

/** @param {import("../run.js").Options} options */
export async function run({ hosts, rounds, small, wants }) {
  const builds = await buildsOn(hosts);
  /** @type {(command: string[], job: Job) => Promise<{ seconds: number, bytes: number }>} */
  const best = async (command, job) => {
    const usages = [];
    for (let round = 0; round < rounds; round++) usages.push(await usageOf(command, job));
    const failed = usages.find(({ exit }) => exit !== (job.maxSteps ? 124 : 0));
    if (failed) stop(`${command.at(-1)} exits with ${failed.exit}: ${failed.lastWords}`);
    return {
      seconds: Math.min(...usages.map(({ seconds }) => seconds)),
      bytes: Math.min(...usages.map(({ bytes }) => bytes)),
    };
  };
  for (const { name: build, command } of builds) {
    const idle = await best(command, { source: "@" });
    const rows = [];
    for (const [name, size, jobOf] of SHAPES.filter(([name]) => wants(name))) {
      const count = small ? size / 100 : size;
      const [tenth, whole] = [await best(command, jobOf(count / 10)), await best(command, jobOf(count))];
      // Below its floor, a figure is mostly noise.
      /** @type {(key: "seconds" | "bytes", floor: number) => string} */
      const ratio = (key, floor) =>
        tenth[key] - idle[key] < floor ? "" : `${figure((whole[key] - idle[key]) / (tenth[key] - idle[key]))}×`;
      const mebibytes = Math.max(0, whole.bytes - idle.bytes) / 2 ** 20;
      rows.push([
        name,
        figure(count),
        figure(whole.seconds - idle.seconds),
        ratio("seconds", 0.015),
        figure(mebibytes),
        ratio("bytes", 2 ** 20),
      ]);
    }
    printTable(
      `Growth, ${build}: CPU time and peak resident memory beyond those of an empty run`,
      ["Shape", "Size", "Seconds", "Against a tenth", "MiB", "Against a tenth"],
      rows,
    );
  }
}
