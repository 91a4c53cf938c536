import type { Heading, Spot } from "windrose-lang";

export interface Rectangle extends Spot {
  readonly width: number;
  readonly height: number;
}

/** The eight winds, with the keys that move along them. */
export const WINDS = [
  { dx: -1, dy: 0, name: "west", arrow: "←", letter: "h", key: "ArrowLeft" },
  { dx: 0, dy: 1, name: "south", arrow: "↓", letter: "j", key: "ArrowDown" },
  { dx: 0, dy: -1, name: "north", arrow: "↑", letter: "k", key: "ArrowUp" },
  { dx: 1, dy: 0, name: "east", arrow: "→", letter: "l", key: "ArrowRight" },
  { dx: -1, dy: -1, name: "north-west", arrow: "↖", letter: "y", key: undefined },
  { dx: 1, dy: -1, name: "north-east", arrow: "↗", letter: "u", key: undefined },
  { dx: -1, dy: 1, name: "south-west", arrow: "↙", letter: "b", key: undefined },
  { dx: 1, dy: 1, name: "south-east", arrow: "↘", letter: "n", key: undefined },
] as const;

export const EAST: Heading = { dx: 1, dy: 0 };
export const SOUTH: Heading = { dx: 0, dy: 1 };
export const ORIGIN: Spot = { x: 0, y: 0 };

export const sameHeading = (a: Heading, b: Heading): boolean => a.dx === b.dx && a.dy === b.dy;
export const windOf = (heading: Heading) => WINDS.find((wind) => sameHeading(wind, heading));
export const arrowOf = (heading: Heading): string => windOf(heading)?.arrow ?? "·";

export const along = (from: Spot, { dx, dy }: Heading, cells = 1): Spot => ({
  x: from.x + dx * cells,
  y: from.y + dy * cells,
});

export const between = (a: Spot, b: Spot): Rectangle => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x) + 1,
  height: Math.abs(a.y - b.y) + 1,
});

export const sameSpot = (a: Spot, b: Spot): boolean => a.x === b.x && a.y === b.y;

export const contains = (area: Rectangle, { x, y }: Spot): boolean =>
  x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
