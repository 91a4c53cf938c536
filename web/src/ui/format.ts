export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function duration(milliseconds: number): string {
  if (milliseconds < 1000) return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

export function byteSize(bytes: number): string {
  return bytes < 2 ** 20
    ? `${Math.round(bytes / 1024)} KiB`
    : `${Math.round(bytes / 2 ** 20).toLocaleString("en")} MiB`;
}

export const dateAndTime = (time: number, timeStyle: "short" | "medium" = "short"): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle });
