// A backup: everything that this browser keeps, as one JSON file. docs/links.md gives the format.
import { type Content, charactersIn, contentOf, RUN_FIELDS } from "../program/program.js";
import { messageOf } from "../ui/notices.js";
import { type Entry, FORMAT, isVersion, type Version } from "./entry.js";
import type { FullEntry } from "./store.js";

const KIND = "windrose-backup";

type Fields = Readonly<Record<string, unknown>>;

export interface Backup {
  readonly programs: readonly FullEntry[];
  readonly tour: Fields;
  readonly puzzles: Fields;
  readonly preferences: Fields;
  /** The text of records that could not be read. It is there for a person to rescue, and is not restored. */
  readonly damaged?: readonly string[];
}

/** In pieces, since all of it could be more than one string can hold. Each program is a line. */
export function writeBackup({ programs, ...rest }: Backup): string[] {
  const lines = programs.map(({ entry: { version: _, versions, ...entry }, contents }, i) => {
    const whole = versions.map(({ size: _, ...version }, n) => ({ ...version, ...contents[n] }));
    return `${i === 0 ? "" : ","}\n${JSON.stringify({ ...entry, versions: whole })}`;
  });
  return [`${JSON.stringify({ kind: KIND, version: FORMAT, ...rest }).slice(0, -1)},"programs":[`, ...lines, "\n]}\n"];
}

function fullEntryOf(program: Partial<Entry> | null, index: number): FullEntry {
  const refuse = (what: string): never => {
    throw new Error(`program ${index + 1}${typeof program?.name === "string" ? ` (${program.name})` : ""} ${what}`);
  };
  const text = (record: object | null, field: string, of = ""): string => {
    const value = (record as Fields | null)?.[field];
    return typeof value === "string" ? value : refuse(`has no text as its '${field}'${of}`);
  };
  const [id, name, language] = [text(program, "id"), text(program, "name"), text(program, "language")];
  const all = program?.versions as (Version & Content)[] | undefined;
  if (!Array.isArray(all) || all.length === 0) return refuse("has no 'versions'");
  const versions = all.map((each, n) => {
    for (const field of [...RUN_FIELDS, ...(each?.tests === undefined ? [] : ["tests"])])
      text(each, field, ` in version ${n + 1}`);
    if (!isVersion(each)) refuse(`lacks 'revision', 'writer' or 'savedAt' in version ${n + 1}`);
    if (all.findIndex(({ revision }) => revision === each.revision) < n)
      refuse(`repeats a 'revision' in version ${n + 1}`);
    const { revision, writer, savedAt, best, score } = each;
    const isBest = n > 0 && Array.isArray(best) && [score?.bytes, score?.ticks].every(Number.isFinite);
    return {
      revision,
      writer,
      savedAt: new Date(savedAt).getTime(),
      size: charactersIn(contentOf(each)),
      ...(isBest && { best, score }),
    };
  }) as [Version, ...Version[]];
  const deletedAt = typeof program?.deletedAt === "number" ? program.deletedAt : undefined;
  return { entry: { version: FORMAT, id, name, language, versions, deletedAt }, contents: all.map(contentOf) };
}

/** Throws, naming the place, unless all of it can be read. */
export function readBackup(text: string): Backup {
  let file: Fields | null;
  try {
    file = JSON.parse(text);
  } catch (error) {
    throw new Error(`it is cut short or is not JSON (${messageOf(error)})`);
  }
  if (file?.kind !== KIND) throw new Error("it is not a backup of Windrose");
  if (Number(file.version) > FORMAT) throw new Error("it was made by a later release; reload the page to update");
  if (!Array.isArray(file.programs)) throw new Error("it has no list of 'programs'");
  return {
    programs: file.programs.map(fullEntryOf),
    tour: Object(file.tour),
    puzzles: Object(file.puzzles),
    preferences: Object(file.preferences),
  };
}
