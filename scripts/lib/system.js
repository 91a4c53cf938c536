// The systems and the versions of Node that the scripts work on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isAtLeast, root, stop } from "./shell.js";

/**
 * Whether `version` is in a range such as "^20.19.0 || >=24.0.0". This runs before any npm package is installed.
 * @param {string} range
 * @param {string} version
 */
export const admits = (range, version) =>
  range.split("||").some((part) => {
    const least = part.replace(/[^\d.]/g, "");
    return (
      isAtLeast(version, least) && (part.includes(">=") || Number.parseInt(least, 10) === Number.parseInt(version, 10))
    );
  });

/** Stops at once where a build would fail later, with a message that names something else. */
export function checkSystem() {
  if (process.platform === "win32") {
    stop("Windrose builds on Linux and macOS. On Windows, use WSL: run `wsl --install`, and clone it again in there.");
  }
  const range = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).engines.node;
  const version = process.versions.node;
  if (!admits(range, version)) stop(`Windrose needs Node ${range}, and this is Node ${version}.`);
}
