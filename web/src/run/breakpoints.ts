import { signal } from "@preact/signals";
import type { Breakpoint, Cell } from "windrose-lang";

const placeOf = (breakpoint: Breakpoint): string =>
  "x" in breakpoint ? `${breakpoint.kind} ${breakpoint.x} ${breakpoint.y}` : breakpoint.kind;

/** A run's breakpoints, at most one of a kind to a place. Their cells are decimal strings, in the language's coordinates. */
export class Breakpoints {
  readonly all = signal<readonly Breakpoint[]>([]);

  has(breakpoint: Breakpoint): boolean {
    return this.all.value.some((each) => placeOf(each) === placeOf(breakpoint));
  }

  toggle(breakpoint: Breakpoint): void {
    const others = this.all.value.filter((each) => placeOf(each) !== placeOf(breakpoint));
    this.all.value = this.has(breakpoint) ? others : [...others, breakpoint];
  }

  /** Those that land on one place become one. */
  move(to: (cell: Cell) => Cell): void {
    if (this.all.value.length === 0) return;
    const moved = this.all.value.map((each) => ("x" in each ? { ...each, ...to(each) } : each));
    this.all.value = [...new Map(moved.map((each) => [placeOf(each), each])).values()];
  }

  setCondition(breakpoint: Breakpoint, condition: string): void {
    this.all.value = this.all.value.map((each) =>
      placeOf(each) === placeOf(breakpoint) ? { ...each, condition } : each,
    );
  }
}
