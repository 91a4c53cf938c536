// What the page says of a cell in the live run.
import type { Miss } from "windrose-lang";
import { plural } from "../ui/format.js";

export function missInWords({ kind, by, first, second }: Miss): string {
  const gap = `They miss by ${plural(by, "tick")}.`;
  return kind === "swap"
    ? `${first.name} and ${second.name} swap cells here without meeting. ${gap}`
    : `${first.name} is here at tick ${first.tick}, and ${second.name} at tick ${second.tick}. ${gap}`;
}

export const timesInWords = (count: number): string =>
  ["never run", "run once", "run twice"][count] ?? `run ${plural(count, "time")}`;
