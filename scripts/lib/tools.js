// Everything that a build or a test needs besides Node: how to find it, and its name in each package manager.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { devNull } from "node:os";
import { join } from "node:path";
import { attempt, isAtLeast, packaged, versionOf, which } from "./shell.js";

/**
 * @typedef {object} Tool
 * @property {string} what Its name in messages.
 * @property {() => string | undefined} find Its path, if the system has a version that will do.
 * @property {Environment} [conda]
 * @property {string[]} [apt]
 * @property {string[]} [brew]
 * @property {() => boolean} [download] Installs it for this user alone, and says whether that worked.
 */

/**
 * @typedef {object} Environment A conda-forge environment in .toolchain/.
 * @property {string} folder
 * @property {string[]} packages
 * @property {true} [onPath] Its programs are run by their names.
 * @property {() => boolean} [preferred] Whether to use it even though the system has a version that would do.
 */

const PINNED_EMSCRIPTEN = "3.1.58";

export const systemHasPinnedEmscripten = () => versionOf(which("em++")) === PINNED_EMSCRIPTEN;

/**
 * Debian's 3.1.6 is the oldest that builds the engine. From 3.1.74 on, Emscripten's loader is asynchronous, and the
 * library could not replace an instance that has run out of memory (see wasm-glue/src/instance.ts).
 */
function usableEmscripten() {
  const path = which("em++");
  const version = versionOf(path);
  return isAtLeast(version, "3.1.6") && !isAtLeast(version, "3.1.74") ? path : undefined;
}

/** @param {string | undefined} clang */
function hasFuzzer(clang) {
  const args = ["-fsanitize=fuzzer,address", "-xc++", "-", "-o", devNull];
  const input = 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }';
  return clang && attempt(clang, args, { input, stdio: "pipe" });
}

/**
 * @param {string} folder
 * @param {string} header
 * @param {{ conda: string, apt: string, brew: string }} packages
 * @returns {Tool}
 */
const headerLibrary = (folder, header, { conda, apt, brew }) => ({
  what: `the ${folder} headers`,
  find: () =>
    ["/usr/include", "/usr/local/include", "/opt/homebrew/include"]
      .map((include) => join(include, folder))
      .find((path) => existsSync(join(path, header))),
  conda: { folder, packages: [conda] },
  apt: [apt],
  brew: [brew],
});

/** @param {string} name */
export const systemClangTool = (name) =>
  which(`${name}-14`) ?? ["/opt/homebrew", "/usr/local"].map((at) => `${at}/opt/llvm@14/bin/${name}`).find(existsSync);

const playwrightsChromium = () => createRequire(import.meta.url)("@playwright/test").chromium.executablePath();

/** @satisfies {Record<string, Tool>} */
export const tools = {
  cmake: {
    what: "CMake 3.20 with Ninja",
    find: () => (which("ninja") && isAtLeast(versionOf(which("cmake")), "3.20") ? which("cmake") : undefined),
    conda: { folder: "cmake", packages: ["cmake=3.31", "ninja=1.13"], onPath: true },
    apt: ["cmake", "ninja-build"],
    brew: ["cmake", "ninja"],
  },
  compiler: { what: "a C++20 compiler", find: () => process.env.CXX ?? which("c++"), apt: ["g++"], brew: ["gcc"] },
  // Homebrew's is too new, so there it comes from conda-forge alone.
  emscripten: {
    what: "Emscripten 3.1.6 to 3.1.73 (about 2 GB)",
    find: usableEmscripten,
    conda: {
      folder: "emscripten",
      packages: [`emscripten=${PINNED_EMSCRIPTEN}`],
      preferred: () => !systemHasPinnedEmscripten(),
    },
    apt: ["emscripten"],
  },
  boost: headerLibrary("boost", "multiprecision/cpp_int.hpp", {
    conda: "libboost-headers=1.91.0",
    apt: "libboost-dev",
    brew: "boost",
  }),
  nlohmann: headerLibrary("nlohmann", "json.hpp", {
    conda: "nlohmann_json=3.12.0",
    apt: "nlohmann-json3-dev",
    brew: "nlohmann-json",
  }),
  doctest: headerLibrary("doctest", "doctest.h", { conda: "doctest=2.5.2", apt: "doctest-dev", brew: "doctest" }),
  fuzzingClang: {
    what: "Clang with libFuzzer",
    find: () => [which("clang++-14"), which("clang++")].find(hasFuzzer),
    apt: ["clang-14", "libclang-rt-14-dev"],
    brew: ["llvm"],
  },
  // Each version judges a little differently, so everyone uses the same one.
  clangTools: {
    what: "clang-format and clang-tidy 14",
    find: () => systemClangTool("clang-format") && systemClangTool("clang-tidy"),
    conda: { folder: "clang-tools", packages: ["clang-tools=14.0.6", "clang=14.0.6"] },
    apt: ["clang-format-14", "clang-tidy-14"],
    brew: ["llvm@14"],
  },
  // Clang 14 cannot parse a later libstdc++. On macOS it brings a libc++ of its own.
  standardLibrary: {
    what: "the headers of libstdc++ 12",
    find: () => (process.platform === "linux" ? ["/usr/include/c++/12"].find(existsSync) : "libc++"),
    conda: { folder: "libstdc++", packages: [`libstdcxx-devel_linux-${process.arch === "x64" ? 64 : "aarch64"}=12`] },
    apt: ["libstdc++-12-dev"],
  },
  tmux: {
    what: "tmux",
    find: () => which("tmux"),
    conda: { folder: "tmux", packages: ["tmux=3"], onPath: true },
    apt: ["tmux"],
    brew: ["tmux"],
  },
  gnuTime: {
    what: "GNU time",
    find: () => [which("gtime"), which("time")].find((at) => at && attempt(at, ["--version"], { stdio: "ignore" })),
    conda: { folder: "time", packages: ["time=1.10"], onPath: true },
    apt: ["time"],
    brew: ["gnu-time"],
  },
  chromium: {
    what: "Chromium",
    find: () => which("chromium", "chromium-browser") ?? [playwrightsChromium()].find(existsSync),
    download: () => attempt(packaged("playwright"), ["install", "chromium"]),
    apt: ["chromium"],
    brew: ["chromium"],
  },
  webkit: { what: "WebKitWebDriver", find: () => which("WebKitWebDriver"), apt: ["webkit2gtk-driver"] },
  firefox: {
    what: "Firefox",
    find: () => which("firefox-esr", "firefox"),
    apt: [
      existsSync("/etc/os-release") && /ubuntu/.test(readFileSync("/etc/os-release", "utf8"))
        ? "firefox"
        : "firefox-esr",
    ],
  },
  geckodriver: {
    what: "geckodriver",
    find: () => which("geckodriver"),
    conda: { folder: "geckodriver", packages: ["geckodriver=0.37"], onPath: true },
  },
  display: { what: "Xvfb with xdotool", find: () => which("xdotool") && which("Xvfb"), apt: ["xvfb", "xdotool"] },
  koreanFont: {
    what: "a Korean font",
    find: () => ["/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"].find(existsSync),
    apt: ["fonts-noto-cjk"],
  },
};

/** What e2e/browsers/ needs for each of its browsers. */
export const toolsToDrive = {
  webkit: [tools.webkit, tools.display],
  firefox: [tools.firefox, tools.geckodriver, tools.display],
};
