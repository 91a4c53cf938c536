// What is known of a saved program without reading its text, and the rule for which earlier versions it keeps.

/** The format of what is in IndexedDB and in backups. Version 1 kept programs in localStorage. */
export const FORMAT = 2;

export type Merit = "smallest" | "quickest";

export interface Version {
  /** New at every save. */
  readonly revision: string;
  /** Who saved it: one tab's copy of the program. A writer may save over its own versions, but not over another's. */
  readonly writer: string;
  readonly savedAt: number;
  /** The characters of its source, input and tests. */
  readonly size: number;
  /** What it is of all the versions that have passed their tests, with its score. Such a version is never dropped. */
  readonly best?: readonly Merit[];
  readonly score?: { readonly bytes: number; readonly ticks: number };
}

export interface Entry {
  readonly version: typeof FORMAT;
  readonly id: string;
  readonly name: string;
  readonly language: string;
  /** Newest first. The first is the program as it is now. */
  readonly versions: readonly [Version, ...Version[]];
  /** Set while it is in the bin. */
  readonly deletedAt?: number | undefined;
}

export const BIN_DAYS = 30;
const DAY = 24 * 3600 * 1000;
const MOST_VERSIONS = 50;
const MOST_CHARACTERS = 64 * 2 ** 20;
/** During steady work a version is kept this often. */
const VERSION_MILLISECONDS = 60_000;

export const daysLeftInBin = ({ deletedAt = Infinity }: Entry): number =>
  Math.ceil(BIN_DAYS - (Date.now() - deletedAt) / DAY);

export function isVersion(value: Partial<Version> | null): boolean {
  const { revision, writer, savedAt } = value ?? {};
  return (
    typeof revision === "string" && typeof writer === "string" && !Number.isNaN(new Date(savedAt ?? NaN).getTime())
  );
}

/** False for a record that is damaged, or from a later release. */
export function isEntry(value: unknown): value is Entry {
  const { version, id, name, language, versions } = (value ?? {}) as Entry;
  const hasVersions = Array.isArray(versions) && versions.length > 0 && versions.every(isVersion);
  return version === FORMAT && [id, name, language].every((text) => typeof text === "string") && hasVersions;
}

/**
 * Drops versions until the rest are within the limits. Each time it drops the one whose loss leaves the smallest gap for
 * its age, so recent work stays close together and old work far apart. The newest two always stay, and so do
 * the best.
 */
export function thin(versions: Entry["versions"]): Entry["versions"] {
  const kept: [Version, ...Version[]] = [...versions];
  const isTooMuch = (): boolean =>
    kept.length > MOST_VERSIONS || kept.reduce((sum, { size }) => sum + size, 0) > MOST_CHARACTERS;
  while (kept.length > 2 && isTooMuch()) {
    const ageOf = (index: number): number => kept[0].savedAt - (kept[index]?.savedAt ?? -Infinity) + 1;
    const stays = ({ best }: Version, i: number): boolean => i < 2 || best !== undefined;
    const gaps = kept.map((each, i) => (stays(each, i) ? Infinity : (ageOf(i + 1) - ageOf(i - 1)) / ageOf(i)));
    const smallest = Math.min(...gaps);
    const dropped = Number.isFinite(smallest)
      ? gaps.indexOf(smallest)
      : kept.findLastIndex((each, i) => !stays(each, i));
    if (dropped < 0) break;
    kept.splice(dropped, 1);
  }
  return kept;
}

/**
 * The versions after a save. A program is saved at every key, so the present version is usually replaced. It stays as an
 * earlier version if it is another visit's or tab's, if a minute has passed since the last one kept, if the new one
 * throws half of it away, or if `keep` asks for that.
 */
export function withVersion(versions: Entry["versions"], next: Version, keep: boolean): Entry["versions"] {
  const [present, ...earlier] = versions;
  const isDue = present.savedAt - (earlier[0]?.savedAt ?? -Infinity) >= VERSION_MILLISECONDS;
  const followsPause = next.savedAt - present.savedAt >= VERSION_MILLISECONDS;
  const stays = keep || present.writer !== next.writer || isDue || followsPause || next.size < present.size / 2;
  return thin([next, ...(stays ? versions : earlier)]);
}

/** `name`, or it with the lowest number that no other program of the language has. The bin does not count. */
export function freeName(
  entries: readonly Entry[],
  { id, name, language }: Omit<Entry, "versions" | "version">,
): string {
  const others = entries.filter((each) => each.id !== id && each.language === language && each.deletedAt === undefined);
  const used = new Set(others.map((each) => each.name));
  let free = name;
  for (let n = 2; used.has(free); n++) free = `${name.replace(/ \(\d+\)$/, "")} (${n})`;
  return free;
}
