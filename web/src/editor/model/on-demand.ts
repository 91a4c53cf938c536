// A first visit has no room for the edits along the route, so the first key that needs them waits while they are loaded.
import type { Edit } from "./edit.js";

export type RouteEdits = typeof import("./route-edits.js");

export const SLOW_MILLISECONDS = 1500;
export const STILL_LOADING = "Loading the part of Windrose that edits routes. Your keys are kept until it is here.";
export const NOT_LOADED = "the part of Windrose that edits routes did not load; reload the page when you are online";

/** Undefined until they are loaded. */
export let routeEdits: RouteEdits | undefined;

export async function loadRouteEdits(): Promise<RouteEdits> {
  routeEdits = await import("./route-edits.js");
  return routeEdits;
}

export function withRouteEdits(edit: Edit, work: (edits: RouteEdits, edit: Edit) => void): void {
  if (routeEdits) {
    work(routeEdits, edit);
    return;
  }
  edit.question = (host, goOn) => {
    const timer = setTimeout(() => host.notify(STILL_LOADING), SLOW_MILLISECONDS);
    loadRouteEdits()
      .finally(() => clearTimeout(timer))
      .then(
        (edits) => goOn((later) => work(edits, later)),
        () => goOn((later) => later.notify(`The route was not edited: ${NOT_LOADED}.`)),
      );
  };
}

export const typeIntoRoute = (edit: Edit, glyph: string): void =>
  withRouteEdits(edit, (edits, later) => edits.addToInsertion(later, glyph));
