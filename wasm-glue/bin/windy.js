#!/usr/bin/env node
// The package's `windy`: dist/windy.wasm, with the two things that WASI cannot do, serving and starting plugins.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { runWasi } from "./wasi.js";

const dist = new URL("../../dist/", import.meta.url);
const site = fileURLToPath(new URL("site", dist));

/** @param {string[]} args */
async function servePlayground(args) {
  const { parsePort, serve } = await import("../../scripts/lib/serve.js");
  const { values } = parseArgs({ args, options: { port: { type: "string" } } });
  const { url } = await serve(site, { port: parsePort(values.port) });
  console.log(`Windrose is at ${url} (Ctrl+C stops it)`);
}

/**
 * By the same rule as namesPlugin in engine/cli/options.cpp.
 * @param {string} word
 */
const namesPlugin = (word) =>
  /^[^-./\\][^./\\]*$/.test(word) &&
  !/^#|#[sz]=/.test(word) &&
  !["run", "debug", "version", "help"].includes(word) &&
  (statSync(word, { throwIfNoEntry: false })?.isDirectory() ?? true);

/** These have a command to fall back on, for which one folder on PATH that may not be searched is no reason to fail. */
const OPTIONAL_PLUGIN = /^windy-(test|check|link|open)$/;

/**
 * The program's exit code, or nothing if there is no such program.
 * @param {string} program
 * @param {string[]} args
 */
function handOver(program, args) {
  // Ctrl+C reaches that program too, which decides what it means.
  const ignore = () => {};
  process.on("SIGINT", ignore);
  const { status, signal, error } = spawnSync(program, args, { stdio: "inherit" });
  process.off("SIGINT", ignore);
  if (signal) process.kill(process.pid, signal);
  if (!error) return status ?? 1;
  if (("code" in error && error.code === "ENOENT") || OPTIONAL_PLUGIN.test(program)) return undefined;
  console.error(`windy: error: cannot start ${program}: ${error.message}`);
  return 126;
}

/** @param {string[]} args */
async function runCommand(args) {
  // Node reserves 10 GB of addresses for a module, which `ulimit -v` may refuse. With this flag it takes what it uses.
  const frugal = "--disable-wasm-trap-handler";
  try {
    return await runWasi(new URL("windy.wasm", dist), args);
  } catch (error) {
    const isRefused = error instanceof RangeError && error.message.startsWith("WebAssembly.Instance()");
    if (!isRefused || process.execArgv.includes(frugal)) throw error;
    return handOver(process.execPath, [frugal, fileURLToPath(import.meta.url), ...args]);
  }
}

/** @param {string[]} args */
async function obey(args) {
  const [first = "", ...rest] = args;
  if (first !== "serve") {
    if (!namesPlugin(first)) return runCommand(args);
    // A file or a plugin that is called `open` comes before the command of that name.
    const exit = handOver(`windy-${first}`, rest);
    if (exit !== undefined || first !== "open") return exit ?? runCommand(args);
  }
  if (rest.includes("--help") || rest.includes("-h")) return runCommand(["--help"]);
  if (first === "open") await (await import("./open/command.js")).openCommand(rest, site);
  else await servePlayground(rest);
  return 0;
}

process.exitCode = await obey(process.argv.slice(2)).catch((error) => {
  console.error(`windy: error: ${error.message}`);
  return 2;
});
