import type { Link } from "../links/link.js";
import { optionsOf } from "../program/program.js";
import type { Connection } from "../worker/connection.js";

/** Loads the run that a link describes into a worker. Returns its seed, which is drawn here if the link has none. */
export async function stage(connection: Connection, link: Link): Promise<string> {
  const options = optionsOf(link);
  await connection.call("stage", link.source, options);
  if (link.stdin !== undefined) await connection.call("prompt", link.stdin, !link.more);
  return `${options.seed}`;
}
