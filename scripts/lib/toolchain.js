// How to use each tool, wherever it was found or installed.
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { environmentOf, provide, toolchainFolder } from "./provide.js";
import { attempt, run, which } from "./shell.js";
import { whenChanged } from "./stamp.js";
import { checkSystem } from "./system.js";
import { systemClangTool, systemHasPinnedEmscripten, tools } from "./tools.js";

export async function npmPackages() {
  checkSystem();
  await whenChanged("node_modules", ["package-lock.json"], () => {
    if (attempt("npm", ["ls", "--include=dev"], { stdio: "ignore" })) return;
    console.log("Installing npm packages …");
    run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
  });
}

/** Returns the environment variables to run Emscripten with. They stay apart, as its own Node and Clang must not shadow the system's. */
export function emscripten() {
  const prefix = environmentOf(tools.emscripten);
  if (prefix) {
    // These would point the pinned Emscripten at the compiler and libraries of one that emsdk has activated.
    const { EM_CONFIG, EM_CACHE, EMSDK, EMSDK_NODE, EMSDK_PYTHON, ...env } = process.env;
    return { ...env, PATH: [join(prefix, "bin"), env.PATH].join(delimiter) };
  }
  // Debian's Emscripten finds its Node modules only by NODE_PATH.
  return { ...process.env, NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter) };
}

export const usesPinnedEmscripten = () => Boolean(environmentOf(tools.emscripten)) || systemHasPinnedEmscripten();

/**
 * Returns a folder of links to just these libraries: Emscripten must never see the rest of /usr/include.
 * @param {...("boost" | "nlohmann" | "doctest")} names
 */
export function headers(...names) {
  const folder = join(toolchainFolder, "include");
  mkdirSync(folder, { recursive: true });
  for (const name of names) {
    const prefix = environmentOf(tools[name]);
    const target = prefix ? join(prefix, "include", name) : (tools[name].find() ?? "");
    const link = join(folder, name);
    if (existsSync(link) && realpathSync(link) === realpathSync(target)) continue;
    rmSync(link, { force: true });
    symlinkSync(target, link);
  }
  return folder;
}

/** The flags with which Clang 14 reads libstdc++ 12, and not the newest one on the system. */
export function standardLibraryFlags() {
  if (process.platform !== "linux") return [];
  const prefix = environmentOf(tools.standardLibrary);
  // The headers are in two folders: the common ones, and those for this processor.
  const folders = prefix
    ? readdirSync(prefix, { recursive: true, encoding: "utf8" })
        .filter((path) => /bits\/(stl_vector|c\+\+config)\.h$/.test(path))
        .map((path) => join(prefix, dirname(dirname(path))))
    : ["", ...readdirSync("/usr/include")].map((name) => join("/usr/include", name, "c++/12")).filter(existsSync);
  return ["-nostdinc++", ...folders.flatMap((folder) => ["-isystem", folder])];
}

/** Playwright's launch options: the Chromium on PATH, else its own. */
export function systemChromium() {
  const executablePath = which("chromium", "chromium-browser");
  return executablePath ? { executablePath } : {};
}

export function chromium() {
  provide([tools.chromium]);
}

/** The path of GNU time, with which the benchmarks learn a command's peak memory. */
export function gnuTime() {
  provide([tools.gnuTime]);
  return tools.gnuTime.find() ?? "time";
}

/** @param {"clang-format" | "clang-tidy"} name */
export function clangTool(name) {
  const prefix = environmentOf(tools.clangTools);
  return prefix ? join(prefix, "bin", name) : (systemClangTool(name) ?? name);
}

/** The path of a Clang that has libFuzzer. */
export function fuzzingCompiler() {
  provide([tools.fuzzingClang]);
  return tools.fuzzingClang.find() ?? "clang++";
}
