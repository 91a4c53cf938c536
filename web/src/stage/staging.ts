import type { Link } from "../links/link.js";
import { optionsOf } from "../program/program.js";
import type { Connection } from "../worker/connection.js";

/** Loads the run that a link describes into a worker. Returns its seed, which is drawn here if the link has none. */
export async function stage(connection: Connection, link: Link): Promise<string> {
  const options = optionsOf(link);
  // Both are sent at once, so that input typed meanwhile comes after the link's.
  await Promise.all([
    connection.call("stage", link.source, options),
    link.stdin !== undefined && connection.call("prompt", link.stdin, !link.more),
  ]);
  return `${options.seed}`;
}
