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

/** @typedef {Job & { name: string, ticks: number, stdout_sha256: string }} Workload */

/**
 * The Windy programs of workloads.json.
 * @param {boolean} small
 * @returns {Workload[]}
 */
export function readWorkloads(small) {
  const file = new URL("../workloads.json", import.meta.url);
  /** @type {{ workloads: (Workload & { source_file: string, small: Partial<Workload> })[] }} */
  const { workloads } = JSON.parse(readFileSync(file, "utf8"));
  return workloads.map((workload) => ({
    ...workload,
    ...(small ? workload.small : {}),
    seed: workload.seed ?? 0,
    source: readFileSync(new URL(workload.source_file, file), "utf8"),
  }));
}
