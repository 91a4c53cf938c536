import { sayNotLoaded } from "../ui/lazy.js";

export const loadActions = () => import("./actions.js");

/** A first visit has no room for the tests' code, so each use of it may have to wait for that. */
export const withTests = (work: (actions: Awaited<ReturnType<typeof loadActions>>) => unknown): Promise<unknown> =>
  loadActions().then(work, sayNotLoaded);
