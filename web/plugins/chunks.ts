import type { Rolldown } from "vite";

/**
 * Puts what the page needs at once in two chunks: what the embed needs too, and the rest. Left alone, the bundler cuts it
 * wherever a lazy part shares a module, and small files compress badly.
 */
export function eagerChunks(page: string, embed: string): Rolldown.CodeSplittingGroup {
  return {
    includeDependenciesRecursively: false,
    name(id, modules) {
      const importers = new Set([id]);
      for (const each of importers) for (const by of modules.getModuleInfo(each)?.importers ?? []) importers.add(by);
      if (!importers.has(page)) return null;
      return importers.has(embed) ? "common" : "page";
    },
  };
}
