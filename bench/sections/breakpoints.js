// What breakpoints cost a run that they do not pause: those that are never reached, and those whose condition is false.
import { stop } from "../../scripts/lib/shell.js";
import { openDebuggers } from "../lib/debuggers.js";
import { loadLibrary, timeHere } from "../lib/hosts.js";
import { crowd } from "../lib/large-states.js";
import { looping } from "../lib/runaways.js";
import { figure, printTable } from "../lib/table.js";
import { readProgram, readWorkloads } from "../lib/workloads.js";

/** @typedef {import("windrose-lang").Breakpoint} Breakpoint */
/** @typedef {import("../lib/debuggers.js").Debugger["open"]} Open */
/** @typedef {import("../lib/debuggers.js").Job} Job */
/** @typedef {import("../run.js").Options} Options */
/** @typedef {{ job: Job, breakpoint?: Breakpoint, from?: number, ticks: number }} Stretch */

const WORKLOADS = ["countdown", "sieve", "variables", "output", "swarm"];

/** @type {Breakpoint[]} */
const NEVER_HIT = [
  { kind: "cell", x: 0, y: 40 },
  { kind: "write", x: 0, y: 41 },
];

/** @type {(name: string, language?: string) => Job} */
const long = (name, language = "windy") => ({
  language,
  source: readProgram(`bench/programs/${name}`),
  stdin: "999999999",
});
/** @type {(x: number, y: number, condition?: string) => Breakpoint} */
const onCell = (x, y, condition = "top == -99") => ({ kind: "cell", x, y, condition });

/** Each has a name, a job, a breakpoint that it reaches in every lap, and the ticks to run. @type {[string, Job, Breakpoint, number][]} */
// biome-ignore format: one run a line reads as the table it is
const HOT = [
  ["cell", long("countdown.wnd"), onCell(4, 0), 1e8],
  ["cell-hits", long("countdown.wnd"), onCell(4, 0, "hits == 999999999"), 1e8],
  ["cell-tight", { source: looping("", "1+") }, onCell(2, 0), 4e7],
  ["cell-variables", long("variables.wnd"), onCell(7, 2), 2e8],
  ["cell-pair", long("pair.wnd"), onCell(13, 0), 5e6],
  ["cell-crowd", { source: crowd(500) }, onCell(2, 2), 1e4],
  ["write", long("variables.wnd"), { kind: "write", x: 1, y: 0, condition: "top == -99" }, 4e7],
  ["write-tight", { source: looping("", "1+:99p") }, { kind: "write", x: 9, y: 9, condition: "top == -99" }, 4e7],
  ["write-array", { source: looping("", "1+::8%9p") }, { kind: "write", x: 3, y: 9, condition: "top == -99" }, 4e7],
  ["output", { source: looping("", "1+:.") }, { kind: "output", condition: "printed == -99" }, 1e7],
  ["output-top", { source: looping("", "1+:.") }, { kind: "output", condition: "top == -99" }, 1e7],
  ["wierd", long("pushing.w", "wierd"), onCell(8, 7), 4e6],
  // A fire burns each cell once, so only a breakpoint on output can be hot.
  ["wildfire", { language: "wildfire", source: `@${"T.".repeat(1e6)}P` }, { kind: "output", condition: "top == -99" }, 2e6],
  ["windmill", long("remainders.wml", "windmill"), onCell(1, 5), 2e6],
];

/** @type {(kind: "output" | "split") => Breakpoint} */
const onEvent = (kind) => ({ kind, condition: "top == 99" });
const FORKING = long("forking.w", "wierd");

/** Each has a name, a size, and a stretch whose turns are in step with a size. @type {[string, number, (size: number) => Stretch][]} */
// biome-ignore format: one run a line reads as the table it is
const CROWDS = [
  ["crowd-output", 5000, (ips) => ({ job: { source: crowd(ips) }, breakpoint: onEvent("output"), from: 4 * ips, ticks: 2000 })],
  ["threads-split", 1e6, (ticks) => ({ job: FORKING, breakpoint: onEvent("split"), ticks })],
  ["threads-cell", 1e6, (ticks) => ({ job: FORKING, breakpoint: onCell(4, 8), ticks })],
];

/**
 * The best seconds that it takes to go on by `ticks` from the tick `from`, without a pause.
 * @param {Open} open
 * @param {Stretch} stretch
 * @param {number} rounds
 */
async function timeResume(open, { job, breakpoint, from = 0, ticks }, rounds) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const session = await open(job);
    await session.seek(from);
    if (breakpoint) await session.breakOn(breakpoint);
    const { tick, seconds } = await session.resume(ticks);
    await session.close();
    if (tick !== from + ticks) stop(`The run paused at tick ${tick}, short of ${from + ticks}.`);
    best = Math.min(best, seconds);
  }
  return best;
}

/** @type {(open: Open, job: Job, breakpoint: Breakpoint) => Promise<boolean>} */
async function isReachedOften(open, job, breakpoint) {
  const session = await open(job);
  await session.breakOn({ ...breakpoint, condition: "hits == 9" });
  const { tick } = await session.resume(1e4);
  await session.close();
  return tick < 1e4;
}

/** @type {(host: string, open: Open, options: Options) => Promise<void>} */
async function falseConditions(host, open, { rounds, small, wants }) {
  const rows = [];
  for (const [name, job, breakpoint, length] of HOT.filter(([each]) => wants(each))) {
    if (!(await isReachedOften(open, job, breakpoint))) stop(`The breakpoint of ${name} is not in its loop.`);
    const ticks = small ? length / 100 : length;
    const full = await timeResume(open, { job, ticks }, rounds);
    const tested = await timeResume(open, { job, breakpoint, ticks }, rounds);
    const times = [full, tested].map((seconds) => figure(1e3 * seconds));
    rows.push([name, `\`${breakpoint.condition}\``, ...times, (full / tested).toFixed(2)]);
  }
  printTable(
    `A false condition that is tested in every lap, ${host}. Goal: 0.1 of full speed.`,
    ["Workload", "Condition", "Without, ms", "With, ms", "Share of full speed"],
    rows,
  );
}

/** @type {(host: string, open: Open, options: Options) => Promise<void>} */
async function crowds(host, open, { rounds, small, wants }) {
  const rows = [];
  for (const [name, full, stretchOf] of CROWDS.filter(([each]) => wants(each))) {
    const size = small ? full / 10 : full;
    const tenth = await timeResume(open, stretchOf(size / 10), rounds);
    const whole = await timeResume(open, stretchOf(size), rounds);
    rows.push([name, figure(size), figure(1e3 * whole), `${figure(whole / tenth)}×`]);
  }
  printTable(
    `A false condition among many pointers, ${host}: 2,000 ticks of so many IPs, or so many ticks of forking. Linear is 10×.`,
    ["Workload", "Size", "Milliseconds", "Against a tenth"],
    rows,
  );
}

/** @param {Options} options */
async function neverReached({ rounds, small, wants }) {
  const engine = await loadLibrary();
  const workloads = readWorkloads(small).filter(({ name }) => WORKLOADS.includes(name) && wants(name));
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

/** @param {Options} options */
export async function run(options) {
  if (options.hosts.includes("node")) await neverReached(options);
  for (const [host, { open }] of await openDebuggers(options.hosts)) {
    await falseConditions(host, open, options);
    await crowds(host, open, options);
  }
}
