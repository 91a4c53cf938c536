// What every stored record has in common: it is JSON with a version, a damaged one is set aside and never overwritten,
// and one from a later release is left alone.

export const VERSION = 1;
const DAMAGED = "windrose.damaged.";

type Fields = Readonly<Record<string, unknown>>;

export const newToken = (): string => crypto.getRandomValues(new BigUint64Array(1)).join();

export function parseRecord<T>(text: string, isWhole: (fields: Fields) => boolean): T | "newer" | "damaged" {
  try {
    const record = JSON.parse(text);
    if (record.version > VERSION) return "newer";
    return record.version === VERSION && isWhole(record) ? record : "damaged";
  } catch {
    return "damaged";
  }
}

export const keysIn = (storage: Storage, prefix: string): string[] =>
  Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? "").filter((key) => key.startsWith(prefix));

export const recordsSetAside = (storage: Storage): string[] =>
  keysIn(storage, DAMAGED).map((key) => storage.getItem(key) ?? "");

/** Moves a record to a key of its own. If that throws, it stays where it was. */
export function setAside(storage: Storage, key: string): void {
  storage.setItem(`${DAMAGED}${key.split(".").at(-1)}.${newToken()}`, storage.getItem(key) ?? "");
  storage.removeItem(key);
}

const kindOf = (value: unknown): string => Object.prototype.toString.call(value);

/**
 * A few settings under one key. Only those that have been set are stored, so the rest go on following the defaults. Where
 * storage fails they last for the visit: it is saving a program that raises the alert.
 */
export class Memo<T extends object> {
  constructor(
    private readonly key: string,
    private readonly defaults: T,
    private readonly storage: () => Storage = () => localStorage,
  ) {}

  read(): T {
    try {
      const record = this.#parse();
      return typeof record === "string" ? this.defaults : { ...this.defaults, ...record };
    } catch {
      return this.defaults;
    }
  }

  write(changes: Partial<T>): void {
    try {
      const record = this.#parse();
      if (record === "newer") return;
      if (record === "damaged") setAside(this.storage(), this.key);
      const kept = record === "damaged" ? {} : record;
      this.storage().setItem(this.key, JSON.stringify({ ...kept, ...changes, version: VERSION }));
    } catch {
      // See above.
    }
  }

  #parse(): Partial<T> | "newer" | "damaged" {
    const text = this.storage().getItem(this.key);
    const isWhole = (fields: Fields): boolean =>
      Object.entries(this.defaults).every(
        ([name, usual]) => !(name in fields) || kindOf(fields[name]) === kindOf(usual),
      );
    return text === null ? {} : parseRecord<Partial<T>>(text, isWhole);
  }
}
