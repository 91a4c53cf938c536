// Runs in the manual's pages. It adds what Pagefind's dialog has no option for: a single character finds that
// instruction, a word that the manual does not have finds nothing, and Enter opens the first result.
interface Found {
  readonly results: readonly { data(): Promise<{ url: string; content: string }> }[];
}
interface Search {
  readonly searchTerm: string;
  searchFilters: { glyph?: string[] };
  searchSort: { order: "asc" } | undefined;
  triggerSearch(term: string): void;
  on(event: "search", listener: (term: string) => void): void;
  on(event: "results", listener: (found: Found) => void): void;
}
declare const PagefindComponents: { getInstanceManager(): { getInstance(): Search } };

const search = PagefindComponents.getInstanceManager().getInstance();
/** What was in the box when Enter was pressed. */
let entered: string | undefined;

/** A word's last four letters may be an ending that the text has in another form, as with "running" and "runs". */
const hasEveryWord = (text: string, term: string): boolean =>
  (term.toLowerCase().match(/\p{L}+/gu) ?? []).every((word) =>
    text.toLowerCase().includes(word.slice(0, Math.max(3, word.length - 4))),
  );

search.on("search", (term) => {
  const glyph = term.trim();
  search.searchFilters = glyph.length === 1 ? { glyph: [glyph] } : {};
  search.searchSort = glyph.length === 1 ? { order: "asc" } : undefined;
});

search.on("results", async ({ results }) => {
  const term = search.searchTerm;
  const first = await results[0]?.data();
  if (!first || term !== search.searchTerm) return;
  // Pagefind shortens an unknown word until it matches, down to one letter. It does not do that to a word in quotes.
  if (!term.includes('"') && !hasEveryWord(first.content, term)) search.triggerSearch(`"${term}"`);
  else if (term === entered) {
    entered = undefined;
    document.querySelector("dialog")?.close();
    location.assign(first.url);
  }
});

addEventListener("keydown", ({ key, target, isComposing }) => {
  if (key !== "Enter" || isComposing || !(target instanceof HTMLInputElement)) return;
  entered = target.value;
  search.triggerSearch(entered);
});
