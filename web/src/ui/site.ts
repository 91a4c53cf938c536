/**
 * Set only in a page that `windy open` has served. Such a page has a secret token in its own address, so the links that
 * it makes lead to this playground instead.
 */
export const linksLeadTo = (): string | undefined =>
  document.querySelector<HTMLMetaElement>("meta[name=windy-open]")?.content;

/** The whole address of a fragment, or of another page of the site, for giving to other people. */
export const addressToShare = (relative: string): string => new URL(relative, linksLeadTo() ?? location.href).href;

/** Firefox opens no longer address than this, and Chrome none of more than twice as much. */
export const LONGEST_LINK = 2 ** 20;
