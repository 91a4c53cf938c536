// Saved programs, one storage key each, so that two tabs touch the same key only when they edit the same program.
import { NO_SETTINGS, type Program } from "../program/program.js";
import { keysIn, newToken, parseRecord, setAside, VERSION } from "./record.js";

const PREFIX = "windrose.program.";

export interface Saved extends Program {
  readonly id: string;
  /** New at every save. A tab that finds another one here knows that it is not alone. */
  readonly revision: string;
  readonly savedAt: number;
}

const TEXTS = ["id", "revision", "name", "language", "source", ...Object.keys(NO_SETTINGS)];

const parse = (text: string): Saved | "newer" | "damaged" =>
  parseRecord<Saved>(
    text,
    (record) => Number.isFinite(record.savedAt) && TEXTS.every((name) => typeof record[name] === "string"),
  );

/** Every method throws if the storage is blocked or full. */
export class Store {
  constructor(private readonly storage: () => Storage) {}

  get(id: string): Saved | undefined {
    const record = parse(this.storage().getItem(PREFIX + id) ?? "");
    return typeof record === "string" ? undefined : record;
  }

  /** Newest first. */
  list(): Saved[] {
    return keysIn(this.storage(), PREFIX)
      .flatMap((key) => this.get(key.slice(PREFIX.length)) ?? [])
      .sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Saves over `last`, unless another tab has saved there since: then both are kept, and this one gets a new id. */
  save({ name, language, source, dialect, stdin, seed, maxSteps }: Program, last?: Saved): Saved {
    const taken =
      last && this.storage().getItem(PREFIX + last.id) !== null && this.get(last.id)?.revision !== last.revision;
    const id = last && !taken ? last.id : newToken();
    const unique = id === last?.id ? name : this.#freeName(name, language);
    const saved = {
      id,
      revision: newToken(),
      savedAt: Date.now(),
      name: unique,
      language,
      source,
      dialect,
      stdin,
      seed,
      maxSteps,
    };
    this.put(saved);
    return saved;
  }

  put(saved: Saved): void {
    this.storage().setItem(PREFIX + saved.id, JSON.stringify({ ...saved, version: VERSION }));
  }

  remove(id: string): void {
    this.storage().removeItem(PREFIX + id);
  }

  /** Moves records that cannot be read to keys of their own, and says how many. One from a later release stays. */
  setAsideDamaged(): number {
    const storage = this.storage();
    const damaged = keysIn(storage, PREFIX).filter((key) => parse(storage.getItem(key) ?? "") === "damaged");
    for (const key of damaged) setAside(storage, key);
    return damaged.length;
  }

  #freeName(name: string, language: string): string {
    const used = new Set(
      this.list()
        .filter((saved) => saved.language === language)
        .map((saved) => saved.name),
    );
    let free = name;
    for (let n = 2; used.has(free); n++) free = `${name.replace(/ \(\d+\)$/, "")} (${n})`;
    return free;
  }
}
