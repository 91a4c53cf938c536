// A file that the page and other programs both change.
//
// Nothing is watched. The page asks several times a second, and each time the file is read by its name. So it makes no
// difference how an editor saves, where a symbolic link now leads, or whether the file system reports changes. The page
// names the revision that it means to replace, and a write over any other is refused.
import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { decode, encodeLike } from "./text.js";

/**
 * @typedef {import("../../../web/src/disk/protocol.js").Snapshot} Snapshot
 * @typedef {import("../../../web/src/disk/protocol.js").WriteResult} WriteResult
 * @typedef {{ revision: string, isReadOnly?: boolean, bytes?: Buffer, stats?: fs.Stats, fault?: string }} Reading
 */

/** That of a source, in the engine and in the page. */
const SIZE_LIMIT = 16 * 2 ** 20;
const TOO_LARGE = "it is over the limit of 16 MiB";

/** A change is believed once two readings this far apart agree. */
const SETTLE_MILLISECONDS = 50;
/** In the middle of a save, many editors leave the file empty or missing. That is believed only after more readings. */
const MOST_READINGS = 8;

/** @param {unknown} error */
function causeOf(error) {
  const { errno = 0, message } = /** @type {NodeJS.ErrnoException} */ (error);
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/**
 * Root may write to any file, but one without a write bit is still not meant to be changed.
 * @param {string} path
 * @param {fs.Stats} stats
 */
function isReadOnly(path, { mode }) {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (mode & 0o222) === 0;
  } catch {
    return true;
  }
}

/**
 * Where a path leads, even through a symbolic link to a file that is not there yet. Throws if the folder is missing.
 * @param {string} path
 * @returns {string}
 */
export function targetOf(path) {
  const folder = fs.realpathSync.native(dirname(path));
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(folder, fs.readlinkSync(path))) : path;
}

/**
 * @param {string} path
 * @param {Buffer} bytes
 * @param {fs.Stats | undefined} like The file whose mode and owner it takes.
 */
function create(path, bytes, like) {
  const descriptor = fs.openSync(path, "wx", like ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) {
      try {
        // Only root may give a file away, but anyone may keep a group that they belong to.
        fs.fchownSync(descriptor, process.getuid?.() === 0 ? like.uid : -1, like.gid);
      } catch {
        // The file then has the writer's own group, as it would from any editor that saves by renaming.
      }
      fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export class DiskFile {
  #path;
  #options;
  /** @type {Snapshot | undefined} */
  #snapshot;
  /**
   * The last reading that had a text. A write copies its form, even if the file has since been deleted.
   * @type {Reading | undefined}
   */
  #model;

  /**
   * @param {string} path Absolute.
   * @param {object} [options]
   * @param {(text: string) => unknown} [options.check] Throws if a text is not fit for this file.
   * @param {boolean} [options.isOptional] Writing an empty text removes the file.
   * @param {() => Promise<unknown>} [options.pause] Waits between two readings.
   */
  constructor(path, { check = () => {}, isOptional = false, pause = () => sleep(SETTLE_MILLISECONDS) } = {}) {
    this.#path = path;
    this.#options = { check, isOptional, pause };
  }

  /**
   * The file as it is, once any save that is under way has finished.
   * @returns {Promise<Snapshot>}
   */
  async read() {
    let reading = this.#readNow();
    if (!this.#snapshot) return this.#accept(reading);
    for (let count = 1; count < MOST_READINGS && reading.revision !== this.#snapshot.revision; count++) {
      const before = reading;
      await this.#options.pause();
      reading = this.#readNow();
      if (reading.revision === before.revision && reading.bytes?.length) break;
    }
    return this.#accept(reading);
  }

  /**
   * Replaces the file in one step, if it is still at `revision`.
   * @param {string} text
   * @param {string} revision
   * @returns {Promise<WriteResult>}
   */
  async write(text, revision) {
    const snapshot = await this.read();
    if (snapshot.revision !== revision) return { snapshot, isWritten: false };
    try {
      if (snapshot.fault) throw new Error(snapshot.fault);
      if (snapshot.isReadOnly) throw new Error("it is read-only");
      this.#options.check(text);
      const written = this.#replace(text, revision);
      return { snapshot: written ? this.#accept(written) : await this.read(), isWritten: written !== undefined };
    } catch (error) {
      return { snapshot, isWritten: false, refusal: causeOf(error) };
    }
  }

  /**
   * It never yields, so that neither another request nor Ctrl+C can come in the middle.
   * @param {string} text
   * @param {string} revision
   * @returns {Reading | undefined} What the file now holds, or nothing if another program has got there first.
   */
  #replace(text, revision) {
    const bytes = encodeLike(text, this.#model?.bytes ?? Buffer.alloc(0));
    if (bytes.length > SIZE_LIMIT) throw new Error(TOO_LARGE);
    const target = targetOf(this.#path);
    if (text === "" && this.#options.isOptional) {
      if (this.#readNow().revision !== revision) return undefined;
      fs.rmSync(target, { force: true });
      return { revision: "missing" };
    }
    const temporary = join(dirname(target), `.windy-${randomBytes(6).toString("hex")}.tmp`);
    try {
      create(temporary, bytes, this.#model?.stats);
      const written = this.#readNow(temporary);
      // Flushing to the disk takes long enough for an editor to have saved meanwhile.
      if (this.#readNow().revision !== revision) return undefined;
      fs.renameSync(temporary, target);
      return written;
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  }

  /** @returns {Reading} */
  #readNow(path = this.#path) {
    try {
      const stats = fs.statSync(path);
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
      if (stats.size > SIZE_LIMIT) throw new Error(TOO_LARGE);
      const bytes = fs.readFileSync(path);
      const readOnly = isReadOnly(path, stats);
      const revision = createHash("sha256").update(`${readOnly}`).update(bytes).digest("base64url");
      return { revision, bytes, stats, isReadOnly: readOnly };
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code === "ENOENT") return { revision: "missing" };
      return { revision: causeOf(error), fault: causeOf(error) };
    }
  }

  /**
   * @param {Reading} reading
   * @returns {Snapshot}
   */
  #accept(reading) {
    const { bytes, stats: _, ...facts } = reading;
    if (this.#snapshot?.revision !== facts.revision) {
      try {
        const text = bytes && decode(bytes);
        if (text !== undefined) this.#options.check(text);
        this.#snapshot = { ...facts, text };
      } catch (error) {
        this.#snapshot = { ...facts, fault: causeOf(error) };
      }
    }
    // A change of mode alone is no new revision, so this is done at every reading.
    if (this.#snapshot.text !== undefined) this.#model = reading;
    return this.#snapshot;
  }
}
