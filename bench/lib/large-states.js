// Runs whose states are large, each in a way that is costly for the debugger to keep copies of.
import { looping } from "./runaways.js";
import { readProgram } from "./workloads.js";

/** @typedef {import("./debuggers.js").Job} Job */

/**
 * A Windy program of this many IPs, each printing in a loop of its own. All are alive from tick 4 × `count` on.
 * @param {number} count
 */
export const crowd = (count) => `v\n${"#\n>>1.v\nt^  <\n".repeat(count)}@`;

/** @param {number} count */
const variables = (count) =>
  Array.from({ length: count }, (_, index) => `v${index} = (v${index} ?? ${index}) * 3 % 1001\n`).join("");

/** Each has a name, and its job at a share of its full size. @type {[string, (share: number) => Job][]} */
// biome-ignore format: one run a line reads as the table it is
export const LARGE_STATES = [
  ["sieve", (share) => ({ source: readProgram("bench/programs/sieve.wnd"), stdin: `${4e6 * share}` })],
  // It writes a counter to a row of a million cells, again and again. The values are too large to be packed.
  ["counters", (share) => ({ source: looping("", '1+::"d"::**%9p'), maxSteps: 8e8 * share })],
  ["stack", (share) => ({ source: looping("", "1+:"), maxSteps: 2e8 * share })],
  ["crowd", (share) => ({ source: crowd(5000 * share).replaceAll(".", "$"), maxSteps: 25_000 * share })],
  ["wierd-stack", (share) => ({ language: "wierd", source: readProgram("bench/programs/pushing.w"), maxSteps: 2e7 * share })],
  ["wierd-threads", (share) => ({ language: "wierd", source: readProgram("bench/programs/forking.w"), maxSteps: 4e6 * share })],
  ["wildfire-tape", (share) => ({ language: "wildfire", source: `@${"T}".repeat(8e6 * share)}P` })],
  ["windmill-variables", (share) => ({ language: "windmill", source: variables(20_000), maxSteps: 6e6 * share })],
];
