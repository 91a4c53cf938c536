import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * The path of the first of these programs that is on PATH.
 * @param {...string} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * Runs a command in the checkout, with its output shown, and says whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function attempt(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) console.error(error.message);
  return status === 0;
}

/** As `attempt`, but a failure ends the script. @type {(...args: Parameters<typeof attempt>) => void} */
export const run = (command, args, options) => {
  if (!attempt(command, args, options)) stop(`This failed: ${command} ${args.join(" ")}`);
};

/**
 * The first version number that a program prints for --version, or "" if it is not there or does not run.
 * @param {string | undefined} program
 */
export function versionOf(program) {
  const printed = program && spawnSync(program, ["--version"], { encoding: "utf8" }).stdout;
  return /\d+\.\d+\.\d+/.exec(printed ?? "")?.[0] ?? "";
}

/** @type {(version: string, least: string) => boolean} */
export const isAtLeast = (version, least) => version.localeCompare(least, "en", { numeric: true }) >= 0;

/** @type {(message: string) => never} */
export const stop = (message) => {
  console.error(`\n${message}`);
  process.exit(1);
};

/** A program that an npm package brings. @param {string} name */
export const packaged = (name) => join(root, "node_modules/.bin", name);
