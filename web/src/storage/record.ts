// What every record in localStorage has in common: it is JSON with a version, a damaged one is set aside and never
// overwritten, and one from a later release is left alone.
import { signal } from "@preact/signals";

const DAMAGED = "windrose.damaged.";

type Fields = Readonly<Record<string, unknown>>;

export const newToken = (): string => crypto.getRandomValues(new BigUint64Array(1)).join();

export function parseRecord<T>(
  text: string,
  version: number,
  isWhole: (fields: Fields) => boolean,
): T | "newer" | "damaged" {
  try {
    const record = JSON.parse(text);
    if (record.version > version) return "newer";
    return record.version === version && isWhole(record) ? record : "damaged";
  } catch {
    return "damaged";
  }
}

export const keysIn = (storage: Storage, prefix: string): string[] =>
  Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? "").filter((key) => key.startsWith(prefix));

/** The text of every record that has been set aside. */
export function damagedRecords(): string[] {
  try {
    return keysIn(localStorage, DAMAGED).map((key) => localStorage.getItem(key) ?? "");
  } catch {
    return [];
  }
}

/** Moves a record to a key of its own, and says whether there was room. If not, it stays where it was. */
export function setAside(storage: Storage, key: string): boolean {
  try {
    storage.setItem(`${DAMAGED}${key.split(".").at(-1)}.${newToken()}`, storage.getItem(key) ?? "");
  } catch {
    return false;
  }
  storage.removeItem(key);
  return true;
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value);

/**
 * A few settings under one key. Only those that have been set are stored, so the rest go on following the defaults. Where
 * storage fails they last for the visit, without an alert: that is raised when a program cannot be saved.
 */
export class StoredSettings<T extends object> {
  readonly current;
  /** What storage would not take. */
  #unstored: Partial<T> = {};

  constructor(
    readonly key: string,
    private readonly defaults: T,
    private readonly storage: () => Storage = () => localStorage,
  ) {
    this.current = signal(defaults);
    this.reload();
  }

  /** Takes up what other tabs have stored. */
  reload(): void {
    this.current.value = { ...this.defaults, ...this.stored(), ...this.#unstored };
  }

  /** The settings that have been set. */
  stored(): Partial<T> {
    try {
      const record = this.#parse();
      return typeof record === "string" ? {} : record;
    } catch {
      return {};
    }
  }

  /** Whether these are settings of this kind, as those in a backup have to be. */
  accepts = (fields: Fields): boolean =>
    Object.entries(this.defaults).every(([name, usual]) => !(name in fields) || kindOf(fields[name]) === kindOf(usual));

  /** `change` is given the settings as they are stored now, so that it never undoes another tab's change. */
  update(change: (settings: T) => Partial<T>): void {
    const changes = change({ ...this.defaults, ...this.stored(), ...this.#unstored });
    this.#unstored = { ...this.#unstored, ...changes };
    if (this.#store(this.#unstored)) this.#unstored = {};
    this.reload();
  }

  #store(changes: Partial<T>): boolean {
    try {
      const record = this.#parse();
      if (record === "newer" || (record === "damaged" && !setAside(this.storage(), this.key))) return false;
      this.storage().setItem(this.key, JSON.stringify({ ...this.stored(), ...changes, version: 1 }));
      return true;
    } catch {
      return false;
    }
  }

  #parse(): Partial<T> | "newer" | "damaged" {
    const text = this.storage().getItem(this.key);
    return text === null ? {} : parseRecord<Partial<T>>(text, 1, this.accepts);
  }
}
