// Runs the WASI command as an ordinary one. WASI's own files are confined to folders opened in advance, which cannot
// express "../a.wnd", a drive letter or <(a pipe), so here Node opens each path as the user typed it.
import { closeSync, ftruncateSync, openSync, readdirSync, readFileSync, readSync, writeSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

/** Added to Node's descriptors, to tell them from WASI's own. */
const OURS = 1000;

/** WASI's numbers for the errors of opening, reading and writing. Any other is EIO. */
const ERRNOS = new Map(
  Object.entries({
    EACCES: 2,
    EAGAIN: 6,
    EISDIR: 31,
    ELOOP: 32,
    ENAMETOOLONG: 37,
    ENOENT: 44,
    ENOSPC: 51,
    ENOTDIR: 54,
    EPERM: 63,
    EROFS: 69,
  }),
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
/** @typedef {Record<"fd_read" | "fd_write" | "fd_close", Call>} StandardCalls */

// WASI's numbers for a flag of path_open, for one of its rights, and for two kinds of file.
const MUST_BE_FOLDER = 2;
const MAY_WRITE = 64;
const FOLDER = 3;
const OTHER = 0;

/**
 * A folder's entries as fd_readdir gives them: for each a header of 24 bytes, and its name.
 * @param {Buffer} path
 */
const listingOf = (path) =>
  readdirSync(path, { withFileTypes: true, encoding: "latin1" }).map((entry, index) => {
    const header = Buffer.alloc(24);
    header.writeUInt32LE(index + 1, 0);
    header.writeUInt32LE(entry.name.length, 16);
    header.writeUInt8(entry.isDirectory() ? FOLDER : OTHER, 20);
    return Buffer.concat([header, Buffer.from(entry.name, "latin1")]);
  });

/**
 * @param {StandardCalls} standard
 * @param {() => ArrayBuffer} memory
 * @returns {Record<string, Call>}
 */
function fileCalls(standard, memory) {
  const words = () => new Uint32Array(memory());
  /** That of the folder which was opened last, since the command closes one before it opens the next. @type {Buffer[]} */
  let listing = [];

  /** @type {(call: Call, transfer: (descriptor: number, bytes: Uint8Array) => number) => Call} */
  const transferring = (call, transfer) => (file, buffers, count, result) =>
    file < OURS
      ? call(file, buffers, count, result)
      : errnoOf(() => {
          const [start, length] = words().subarray(buffers / 4);
          words()[result / 4] = transfer(file - OURS, new Uint8Array(memory(), start, length));
        });

  return {
    path_open: (_folder, _lookup, start, length, how, rights, _inherited, _flags, result) =>
      errnoOf(() => {
        const path = Buffer.from(memory(), start, length);
        if (how & MUST_BE_FOLDER) listing = listingOf(path);
        words()[result / 4] = OURS + openSync(path, Number(rights) & MAY_WRITE ? "r+" : "r");
      }),
    fd_read: transferring(standard.fd_read, readSync),
    fd_write: transferring(standard.fd_write, writeSync),
    fd_readdir: (_folder, start, length, from, result) => {
      words()[result / 4] = Buffer.concat(listing.slice(Number(from))).copy(Buffer.from(memory(), start, length));
      return 0;
    },
    fd_filestat_set_size: (file, size) => errnoOf(() => ftruncateSync(file - OURS, Number(size))),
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
  const standard = /** @type {StandardCalls} */ (host.wasiImport);
  const memory = () => /** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer;
  /** @type {WebAssembly.Instance} */
  const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), {
    wasi_snapshot_preview1: { ...standard, ...fileCalls(standard, memory) },
  });
  return host.start(instance);
}
