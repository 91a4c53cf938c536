import type { Link } from "../links/link.js";
import type { Connection } from "../worker/connection.js";

/** Loads the run that a link describes into a worker. Returns its seed, which is drawn here if the link has none. */
export async function stage(connection: Connection, link: Link): Promise<string> {
  const seed = link.seed || crypto.getRandomValues(new Uint32Array(1)).join();
  await connection.call("stage", link.source, {
    language: link.language,
    dialect: link.dialect || undefined,
    seed: BigInt(seed),
    maxSteps: link.maxSteps === "" ? undefined : BigInt(link.maxSteps),
  });
  if (link.stdin !== undefined) await connection.call("prompt", link.stdin, !link.more);
  return seed;
}
