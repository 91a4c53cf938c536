import { readFileSync } from "node:fs";

/**
 * @typedef {object} Job What a host is asked to run.
 * @property {string} source
 * @property {string} [language]
 * @property {string} [dialect]
 * @property {string} stdin
 * @property {number} seed
 * @property {boolean} [plain]
 * @property {number} [maxSteps]
 */

/** @param {string} path From the root of the checkout. */
export const readProgram = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/**
 * @typedef {object} Entry What workloads.json says of a program.
 * @property {string} name
 * @property {string} source_file
 * @property {string} stdin
 * @property {number} [stdin_repeats] The input is `stdin` so many times over.
 * @property {number} [seed]
 * @property {number} ticks
 * @property {string} stdout_sha256
 * @property {boolean} [endless] The step limit ends it, after `ticks`.
 * @property {boolean} [uneven_ticks] A tick costs more at the full size than at the small one.
 */

/** @typedef {Job & Entry} Workload */

/**
 * The Windy programs of workloads.json.
 * @param {boolean} small
 * @returns {Workload[]}
 */
export function readWorkloads(small) {
  const file = new URL("../workloads.json", import.meta.url);
  /** @type {{ workloads: (Entry & { small: Partial<Entry> })[] }} */
  const { workloads } = JSON.parse(readFileSync(file, "utf8"));
  return workloads
    .map((entry) => ({ ...entry, ...(small ? entry.small : {}) }))
    .map((entry) => ({
      ...entry,
      ...(entry.endless ? { maxSteps: entry.ticks } : {}),
      stdin: entry.stdin.repeat(entry.stdin_repeats ?? 1),
      seed: entry.seed ?? 0,
      source: readFileSync(new URL(entry.source_file, file), "utf8"),
    }));
}
