// Runs the WASI command as an ordinary one. WASI's own files are confined to folders opened in advance, which cannot
// express "../a.wnd", a drive letter or <(a pipe), so here Node opens each path as the user typed it.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

/** Added to Node's descriptors, to tell them from WASI's own. */
const OURS = 1000;

/** WASI's numbers for the errors of opening and reading. Any other is EIO. */
const ERRNOS = new Map(
  Object.entries({ EACCES: 2, EAGAIN: 6, EISDIR: 31, ELOOP: 32, ENAMETOOLONG: 37, ENOENT: 44, ENOTDIR: 54, EPERM: 63 }),
);
const EIO = 29;

/** @param {() => void} action */
function errnoOf(action) {
  try {
    action();
    return 0;
  } catch (error) {
    return ERRNOS.get(/** @type {NodeJS.ErrnoException} */ (error).code ?? "") ?? EIO;
  }
}

/** @typedef {(...args: number[]) => number} Call */

/**
 * @param {{ fd_read: Call, fd_close: Call }} standard
 * @param {() => ArrayBuffer} memory
 * @returns {Record<string, Call>}
 */
function fileCalls(standard, memory) {
  const words = () => new Uint32Array(memory());
  return {
    path_open: (_folder, _lookup, path, length, _how, _rights, _inherited, _flags, result) =>
      errnoOf(() => {
        words()[result / 4] = OURS + openSync(Buffer.from(memory(), path, length), "r");
      }),
    fd_read: (file, buffers, count, result) =>
      file < OURS
        ? standard.fd_read(file, buffers, count, result)
        : errnoOf(() => {
            const [start, length] = words().subarray(buffers / 4);
            words()[result / 4] = readSync(file - OURS, new Uint8Array(memory(), start, length));
          }),
    fd_close: (file) => (file < OURS ? standard.fd_close(file) : errnoOf(() => closeSync(file - OURS))),
  };
}

export async function loadWasi() {
  // Node crashes if it collects garbage inside a WASI call that V8 has made by its fast route.
  setFlagsFromString("--no-turbo-fast-api-calls");
  // It would also put "WASI is an experimental feature" on the program's stderr.
  process.removeAllListeners("warning");
  return (await import("node:wasi")).WASI;
}

/**
 * Returns the exit code.
 * @param {URL} file
 * @param {string[]} args
 */
export async function runWasi(file, args) {
  const WASI = await loadWasi();
  const host = new WASI({ version: "preview1", args: ["windy", ...args] });
  const standard = /** @type {{ fd_read: Call, fd_close: Call }} */ (host.wasiImport);
  const memory = () => /** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer;
  /** @type {WebAssembly.Instance} */
  const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), {
    wasi_snapshot_preview1: { ...standard, ...fileCalls(standard, memory) },
  });
  return host.start(instance);
}
