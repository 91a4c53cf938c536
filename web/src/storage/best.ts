// Keeps a program's smallest and quickest passing versions among its earlier ones.
import { type Content, charactersIn, contentOf } from "../program/program.js";
import { type Entry, isEntry, type Merit, thin, type Version } from "./entry.js";
import { newToken } from "./record.js";
import type { Store } from "./store.js";

type Score = NonNullable<Version["score"]>;

/** Negative if the first is better. The other measure breaks a tie. */
const COMPARE: Record<Merit, (a: Score, b: Score) => number> = {
  smallest: (a, b) => a.bytes - b.bytes || a.ticks - b.ticks,
  quickest: (a, b) => a.ticks - b.ticks || a.bytes - b.bytes,
};

/**
 * Adds content that passes its tests as a version, if it beats one that holds a merit, and says whether it did. A score
 * under other tests is no measure, and is beaten by any. The new version is never the present one, which the next key
 * would replace.
 */
export function keepIfBest(store: Store, id: string, content: Content, { bytes, ticks }: Score): Promise<boolean> {
  const score = { bytes, ticks };
  return store.transact(async (tx) => {
    const [entries, contents] = [tx.objectStore("entries"), tx.objectStore("contents")];
    const entry = await entries.get(id);
    if (!isEntry(entry)) return false;
    const [present, ...earlier] = entry.versions;
    const held = new Map<Version, Content | undefined>();
    for (const version of earlier) if (version.best) held.set(version, await contents.get([id, version.revision]));
    const best = (["smallest", "quickest"] as const).filter((merit) => {
      const holder = earlier.find((version) => version.best?.includes(merit));
      return !holder?.score || held.get(holder)?.tests !== content.tests || COMPARE[merit](score, holder.score) < 0;
    });
    if (best.length === 0) return false;

    const { writer, savedAt } = present;
    const added = { revision: newToken(), writer, savedAt, size: charactersIn(content), best, score };
    const others = earlier.flatMap((version): Version[] => {
      const { best: before, score: _, ...plain } = version;
      const left = before?.filter((merit) => !best.includes(merit)) ?? [];
      if (left.length > 0) return [{ ...version, best: left }];
      // Otherwise every edit of a test would leave one more copy of the same source.
      return held.get(version)?.source === content.source ? [] : [plain];
    });
    const versions: Entry["versions"] = thin([present, added, ...others]);
    for (const { revision } of earlier)
      if (!versions.some((kept) => kept.revision === revision)) await contents.delete([id, revision]);
    await contents.put(contentOf(content), [id, added.revision]);
    await entries.put({ ...entry, versions });
    return true;
  });
}
