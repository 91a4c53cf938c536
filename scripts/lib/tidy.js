// clang-tidy takes seconds a file, so files run side by side, and one that passed is skipped until it, a header of ours
// that it includes, or the settings change.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { root } from "./shell.js";
import { clangTool, emscripten, headers, standardLibraryFlags } from "./toolchain.js";
import { tools } from "./tools.js";

export const toolsForTidy = [
  tools.clangTools,
  tools.standardLibrary,
  tools.emscripten,
  tools.boost,
  tools.nlohmann,
  tools.doctest,
];

const passes = join(root, "build/tidy");

/**
 * The text of a file and of all our files that it includes, by path.
 * @param {string} file
 * @param {Map<string, string>} [texts]
 */
function withIncludes(file, texts = new Map()) {
  if (texts.has(file)) return texts;
  const text = readFileSync(join(root, file), "utf8");
  texts.set(file, text);
  for (const [, name = ""] of text.matchAll(/^#include "(.+)"/gm)) {
    const found = [join(dirname(file), name), join("engine", name)].find((path) => existsSync(join(root, path)));
    if (found) withIncludes(found, texts);
  }
  return texts;
}

/** What a file needs to be read as Emscripten would read it. */
function emscriptenFlags() {
  const cache = execFileSync("em-config", ["CACHE"], { env: emscripten(), encoding: "utf8" }).trim();
  const include = join(cache, "sysroot/include");
  const folders = ["compat", "c++/v1", "."].flatMap((folder) => ["-isystem", join(include, folder)]);
  // Clang 14 cannot parse the visibility annotations of a newer libc++.
  return ["--target=wasm32-unknown-emscripten", "-nostdlibinc", "-D_LIBCPP_DISABLE_VISIBILITY_ANNOTATIONS", ...folders];
}

/**
 * Says whether all these sources pass.
 * @param {string[]} files
 */
export async function tidy(files) {
  const program = clangTool("clang-tidy");
  const libraries = headers("boost", "nlohmann", "doctest");
  const fromCmake = ['-DWINDROSE_VERSION="0"', '-DWINDROSE_ROOT="."'];
  const common = ["-std=c++20", "-I", join(root, "engine"), "-isystem", libraries, ...fromCmake];
  const [forWasm, forNative] = [emscriptenFlags(), standardLibraryFlags()];
  const settings = readFileSync(join(root, ".clang-tidy"), "utf8");
  mkdirSync(passes, { recursive: true });

  const queue = files.flatMap((file) => {
    const texts = withIncludes(file);
    const isWasm = [...texts.values()].some((text) => /^#include <(emscripten|wasi)\//m.test(text));
    const args = ["--quiet", file, "--", ...common, ...(isWasm ? forWasm : forNative)];
    const digest = createHash("sha256").update(JSON.stringify([settings, args, ...texts]));
    const pass = join(passes, digest.digest("hex"));
    return existsSync(pass) ? [] : [{ args, pass }];
  });
  console.log(`clang-tidy: ${queue.length} of ${files.length} files to check`);

  let clean = true;
  const work = async () => {
    for (let job = queue.pop(); job; job = queue.pop()) {
      const { args, pass } = job;
      const complaint = await new Promise((resolve) => {
        execFile(program, args, { cwd: root, maxBuffer: 2 ** 26 }, (error, out) => resolve(error && (out || error)));
      });
      if (complaint) console.log(complaint);
      else writeFileSync(pass, "");
      clean &&= !complaint;
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return clean;
}
