// How to run a case on each build in dist/.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {(test: import("./cases.js").Case) => import("./cases.js").Outcome} Runner */

const dist = new URL("../dist/", import.meta.url);

/**
 * @param {string} path
 * @returns {Runner}
 */
export function commandAt(path) {
  const folder = mkdtempSync(join(tmpdir(), "windrose-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return ({ program, language, dialect, seed, max_steps, stdin }) => {
    const file = join(folder, "program");
    writeFileSync(file, program);
    const options = Object.entries({ lang: language, dialect, seed, "max-steps": max_steps })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `--${name}=${value}`);
    const { stdout, stderr, status } = spawnSync(path, ["run", file, "--stats", ...options], {
      input: stdin ?? "",
      maxBuffer: 2 ** 28,
      timeout: 60_000,
    });
    const [, messages = `${stderr}`, stats = "{}"] = /^(.*?)(\{"ticks"[^\n]*)\n$/s.exec(`${stderr}`) ?? [];
    return { stdout: stdout ?? Buffer.of(), stderr: messages, exit: status, ticks: JSON.parse(stats).ticks };
  };
}

/** @returns {Promise<Runner>} */
async function library() {
  /** @type {typeof import("../wasm-glue/src/index.js")} */
  const { load } = await import(new URL("lib/index.js", dist).href);
  const engine = await load();
  return ({ program, language, dialect, seed, max_steps, stdin }) => {
    const options = { language, dialect, stdin, seed: seed === undefined ? seed : BigInt(seed), maxSteps: max_steps };
    const { stdoutBytes, stderr, exit, ticks } = engine.run(program, options);
    return { stdout: Buffer.from(stdoutBytes), stderr, exit, ticks };
  };
}

/** @type {Record<string, () => Runner | Promise<Runner>>} */
export const builds = {
  native: () => commandAt(fileURLToPath(new URL("bin/windy", dist))),
  library,
};
