import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./shell.js";

/**
 * The files at or under these paths of the checkout.
 * @param {...string} paths
 * @returns {string[]}
 */
export function filesUnder(...paths) {
  return paths.flatMap((path) => {
    const found = statSync(join(root, path), { throwIfNoEntry: false });
    if (!found?.isDirectory()) return found ? [path] : [];
    return filesUnder(
      ...readdirSync(join(root, path))
        .sort()
        .map((name) => join(path, name)),
    );
  });
}

/**
 * Calls `make` unless `output` exists and was made from inputs with these very contents, and with these settings.
 * @param {string} output
 * @param {string[]} inputs
 * @param {() => unknown} make
 * @param {string} [settings] Whatever else decides the output, such as an environment variable.
 */
export async function whenChanged(output, inputs, make, settings = "") {
  const hash = createHash("sha256").update(settings);
  for (const file of filesUnder(...inputs)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const stamp = join(root, "build/stamps", output.replaceAll("/", "-"));
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}
