// `windy open FILE [--port N]`. docs/open.md describes it.
import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { parseArgs } from "node:util";
import { load } from "windrose-lang";
import { parsePort } from "../../../scripts/lib/serve.js";
import { DiskFile, targetOf } from "./disk-file.js";
import { serveFiles } from "./server.js";

const CASES = ".cases.json";

/**
 * A file's name, or a piece of its text, must not be able to send codes to the terminal.
 * @param {string} text
 */
const printable = (text) => text.replace(/\p{Cc}/gu, "\ufffd");

/**
 * The absolute path of a file that exists or could be made. Its last part may be a symbolic link.
 * @param {string} given
 */
function locate(given) {
  try {
    const path = join(realpathSync.native(dirname(given)), basename(given));
    targetOf(path);
    return path;
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    throw new Error(printable(`${given}: ${code === "ENOENT" ? "its folder does not exist" : message}`));
  }
}

/**
 * Serves a playground that edits the program `given`. Rejects, saying why, if the page could not edit it.
 * @param {string} given
 * @param {{ site: string, port?: number | undefined }} options
 * @returns {Promise<{ url: string, close: () => void, warnings: string[] }>}
 */
export async function openProgram(given, { site, port }) {
  if (given.endsWith(CASES)) throw new Error(printable(`${given}: open the program, and its cases come with it`));
  const path = locate(given);
  const { dir, name, base, ext } = parse(path);
  const engine = await load();
  const files = {
    source: new DiskFile(path),
    tests: new DiskFile(join(dir, name + CASES), {
      check: (text) => text.trim() === "" || engine.readCases(text),
      isOptional: true,
    }),
  };
  const [source, tests] = [await files.source.read(), await files.tests.read()];
  if (source.fault) throw new Error(printable(`${given}: ${source.fault}`));
  const warnings = [
    source.text === undefined && `${given} does not exist yet; the first edit creates it`,
    source.isReadOnly && `${given} is read-only, so edits in the page are not written to it`,
    tests.fault && `${join(dirname(given), name + CASES)}: ${tests.fault}`,
  ].flatMap((warning) => (warning ? [printable(warning)] : []));

  const language = engine.languages.find(({ extension }) => extension === ext.toLowerCase()) ?? engine.languages[0];
  const about = {
    id: createHash("sha256").update(path).digest("hex").slice(0, 16),
    name,
    language: language.id,
    folder: dir,
    fileNames: { source: base, tests: name + CASES },
  };
  return { ...(await serveFiles({ site, about, files, port })), warnings };
}

/**
 * @param {string[]} args What follows `open`.
 * @param {string} site
 */
export async function openCommand(args, site) {
  const { values, positionals } = parseArgs({ args, options: { port: { type: "string" } }, allowPositionals: true });
  const [given] = positionals;
  if (!given || positionals.length > 1) throw new Error("open takes one file: windy open FILE [--port N]");
  const { url, close, warnings } = await openProgram(given, { site, port: parsePort(values.port) });
  // Node runs a handler only between tasks, so with one a signal cannot stop a write half way.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, close);
  for (const warning of warnings) console.error(`windy: warning: ${warning}`);
  console.log(`Edit ${printable(given)} at ${url} (Ctrl+C stops it)`);
}
