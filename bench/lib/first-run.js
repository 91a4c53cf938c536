// Times one job, given as JSON on stdin, as the first run of a new process. See sections/first-runs.js.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/** This thread's CPU time in seconds, which Node 20 cannot give; outside Linux, the time that passes. */
function threadTime() {
  if (process.platform !== "linux") return performance.now() / 1e3;
  process.cpuUsage(); // It brings the kernel's count up to date.
  return Number.parseInt(readFileSync("/proc/thread-self/schedstat", "utf8"), 10) / 1e9;
}

const { source, stdin, seed, refuses } = JSON.parse(readFileSync(0, "utf8"));
/** @type {import("./hosts.js").Library} */
const { load } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);
const engine = await load();
if (refuses) Reflect.set(WebAssembly, "Module", undefined);
const before = threadTime();
const { stdoutBytes, ticks } = engine.run(source, { stdin, seed });
const seconds = threadTime() - before;
console.log(JSON.stringify({ seconds, ticks, sha256: createHash("sha256").update(stdoutBytes).digest("hex") }));
