// The debugger as its users drive it, in the library and as `windy debug`, with the CPU time that each move takes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, stop } from "../../scripts/lib/shell.js";
import * as targets from "../../scripts/lib/targets.js";
import { loadLibrary, timeHere } from "./hosts.js";
import { usageOf } from "./usage.js";

/** @typedef {import("windrose-lang").Breakpoint} Breakpoint */
/** @typedef {{ source: string, language?: string, stdin?: string, maxSteps?: number }} Job */
/** @typedef {{ tick: number, seconds: number }} Move */

/**
 * A move includes describing the tick that it ends on.
 * @typedef {object} Debugged
 * @property {(tick: number) => Promise<Move>} seek
 * @property {(ticks: number) => Promise<Move>} resume
 * @property {(breakpoint: Breakpoint) => Promise<unknown>} breakOn
 * @property {() => number} bytes The library gives what its history holds, and the command its peak resident memory.
 * @property {() => Promise<unknown>} close
 */

/**
 * @typedef {object} Debugger
 * @property {(job: Job) => Promise<Debugged>} open
 * @property {(job: Job) => Promise<number>} run The seconds that the job takes without the debugger.
 */

/** @returns {Promise<Debugger>} */
async function library() {
  const engine = await loadLibrary();
  /** @type {Debugger["open"]} */
  const open = async (job) => {
    const session = engine.open(job.source, job);
    /** @param {() => void} start */
    const move = async (start) => {
      const { seconds } = timeHere(() => {
        start();
        session.finish();
        session.recent();
        session.describe({ changes: true });
      });
      return { tick: session.tick, seconds };
    };
    return {
      seek: (tick) => move(() => session.seek(tick)),
      resume: (ticks) => move(() => session.resume(ticks)),
      breakOn: async (breakpoint) => session.setBreakpoints([breakpoint]),
      bytes: () => session.historyBytes,
      close: async () => session.close(),
    };
  };
  return { open, run: async (job) => timeHere(() => engine.run(job.source, job)).seconds };
}

/** @type {(breakpoint: Breakpoint, language: string) => string} */
function breakCommand(breakpoint, language) {
  const event = breakpoint.kind === "cell" ? "" : breakpoint.kind;
  const place = "y" in breakpoint ? `${language === "windmill" ? "" : breakpoint.x} ${breakpoint.y}` : "";
  return `b ${event} ${place} if ${breakpoint.condition}`;
}

/**
 * It reads the time and memory of the running command from Linux's /proc.
 * @returns {Promise<Debugger>}
 */
async function command() {
  targets.command();
  const windy = join(root, "dist/bin/windy");
  /** @type {Debugger["open"]} */
  const open = async ({ source, language = "windy", stdin = "", maxSteps }) => {
    const folder = mkdtempSync(join(tmpdir(), "windrose-"));
    writeFileSync(join(folder, "program.txt"), source);
    writeFileSync(join(folder, "in"), stdin);
    const options = [`--lang=${language}`, "--stdin=in", ...(maxSteps ? [`--max-steps=${maxSteps}`] : [])];
    const child = spawn(windy, ["debug", "program.txt", ...options], {
      cwd: folder,
      stdio: ["pipe", "pipe", "inherit"],
    });
    const pieces = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
    const answer = async () => {
      let text = "";
      while (!text.endsWith("\n> ")) text += (await pieces.next()).value ?? stop("windy debug ended by itself.");
      return text;
    };
    /** @param {string} name */
    const procFile = (name) => readFileSync(`/proc/${child.pid}/${name}`, "utf8");
    const cpuSeconds = () => Number.parseInt(procFile("schedstat"), 10) / 1e9;
    /** @param {string} line */
    const send = async (line) => {
      const before = cpuSeconds();
      child.stdin.write(`${line}\n`);
      const tick = Number(/^tick (\d+)/m.exec(await answer())?.[1]);
      return { tick, seconds: cpuSeconds() - before };
    };
    await answer();
    rmSync(folder, { recursive: true });
    return {
      seek: (tick) => send(`g ${tick}`),
      resume: (ticks) => send(`s ${ticks}`),
      breakOn: (breakpoint) => send(breakCommand(breakpoint, language)),
      bytes: () => 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(procFile("status"))?.[1]),
      close() {
        child.stdin.end();
        return once(child, "exit");
      },
    };
  };
  return { open, run: async (job) => (await usageOf([windy], job)).seconds };
}

/**
 * Builds and opens those that run on these hosts.
 * @param {string[]} hosts
 */
export async function openDebuggers(hosts) {
  /** @type {Map<string, Debugger>} */
  const debuggers = new Map();
  for (const [host, make] of Object.entries({ native: command, node: library })) {
    if (hosts.includes(host)) debuggers.set(host, await make());
  }
  return debuggers;
}
