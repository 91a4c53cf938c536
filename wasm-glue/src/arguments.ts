// Checks on what a caller passes, since the engine itself trusts its arguments.

import type { Area, Cell, Coordinate } from "./debug-types.js";
import type { RawArea, RawPoint } from "./engine.js";

const MAX_CELLS = 2 ** 22;

export function count(name: string, value: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isSafeInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${name} must be a whole number from 0 to ${most}, not ${value}`);
}

/** An index or a length within the engine's 32-bit memory. */
export const size = (name: string, value: number): number => count(name, value, 2 ** 31 - 1);

/** Infinity is allowed. */
export const ticks = (name: string, value: number): number => (value === Infinity ? value : count(name, value));

function coordinate(name: string, value: Coordinate): string {
  if (/^-?\d+$/.test(`${value}`)) return `${value}`;
  throw new RangeError(`${name} must be a whole number, not ${value}`);
}

export const point = ({ x, y }: Cell): RawPoint => ({ x: coordinate("x", x), y: coordinate("y", y) });

export function area({ width, height, ...corner }: Area): RawArea {
  count("the number of cells", count("width", width, MAX_CELLS) * count("height", height, MAX_CELLS), MAX_CELLS);
  return { ...point(corner), width, height };
}
