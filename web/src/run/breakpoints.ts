import { signal } from "@preact/signals";
import type { Breakpoint, Cell } from "windrose-lang";

/** Their cells are decimal strings, in the language's coordinates. */
export const breakpoints = signal<readonly Breakpoint[]>([]);

const placeOf = (breakpoint: Breakpoint): string =>
  "x" in breakpoint ? `${breakpoint.kind} ${breakpoint.x} ${breakpoint.y}` : breakpoint.kind;

export const isSet = (breakpoint: Breakpoint): boolean =>
  breakpoints.value.some((each) => placeOf(each) === placeOf(breakpoint));

export function toggleBreakpoint(breakpoint: Breakpoint): void {
  const others = breakpoints.value.filter((each) => placeOf(each) !== placeOf(breakpoint));
  breakpoints.value = isSet(breakpoint) ? others : [...others, breakpoint];
}

/** Those that land on one place become one. */
export function moveBreakpoints(move: (cell: Cell) => Cell): void {
  const moved = breakpoints.value.map((each) => ("x" in each ? { ...each, ...move(each) } : each));
  breakpoints.value = [...new Map(moved.map((each) => [placeOf(each), each])).values()];
}

export function setCondition(breakpoint: Breakpoint, condition: string): void {
  breakpoints.value = breakpoints.value.map((each) =>
    placeOf(each) === placeOf(breakpoint) ? { ...each, condition } : each,
  );
}
