// Finds or installs what a build needs. Each thing comes from the first of: this system; a pinned conda-forge environment
// in .toolchain/; Debian's packages, for root. Failing those, the script stops and prints the command to run.
// WINDROSE_INSTALLER=apt skips conda; WINDROSE_TOOLCHAIN names another folder for the environments.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { delimiter, join } from "node:path";
import { attempt, packaged, root, run, stop, which } from "./shell.js";
import { whenChanged } from "./stamp.js";

const home = process.env.WINDROSE_TOOLCHAIN ?? join(root, ".toolchain");

/**
 * @typedef {object} Need
 * @property {string} name Also the folder of its conda environment.
 * @property {string} what For the message before the wait.
 * @property {() => unknown} find Looks for it on the system.
 * @property {string[]} [conda]
 * @property {string[]} apt
 * @property {string[]} brew
 */

/**
 * Returns the conda environment that meets the need, or nothing if the system does.
 * @param {Need} need
 */
export function provide(need) {
  const prefix = join(home, need.name);
  const receipt = join(prefix, "windrose-packages");
  const wanted = need.conda?.join(" ");
  const installed = existsSync(receipt) && readFileSync(receipt, "utf8") === wanted;
  if (need.find()) return undefined;

  const conda = process.env.WINDROSE_INSTALLER === "apt" ? undefined : which("micromamba", "mamba", "conda");
  if (!installed && need.conda && conda) {
    console.log(`Installing ${need.what} from conda-forge into .toolchain/${need.name} …`);
    rmSync(prefix, { recursive: true, force: true });
    run(conda, ["create", "-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge", ...need.conda]);
    writeFileSync(receipt, need.conda.join(" "));
  } else if (!installed) {
    installFromSystem(need);
    return undefined;
  }
  process.env.PATH = [process.env.PATH, join(prefix, "bin")].join(delimiter);
  return prefix;
}

let aptIsFresh = false;

/** @param {Need} need */
function installFromSystem(need) {
  const apt = which("apt-get");
  if (!apt || process.getuid?.() !== 0) {
    const command = apt ? `sudo apt-get install ${need.apt.join(" ")}` : `brew install ${need.brew.join(" ")}`;
    const advice = apt || which("brew") ? `Run this, then try again:\n\n  ${command}\n` : "";
    const other = need.conda
      ? "With micromamba, mamba or conda on PATH, it is installed for you inside the checkout."
      : "";
    stop(`Windrose needs ${need.what}. ${advice}${advice && "\n"}${other}`);
  }
  console.log(`Installing ${need.what} from Debian's packages: ${need.apt.join(" ")} …`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  if (!aptIsFresh) run(apt, ["update", "-qq"], options);
  aptIsFresh = true;
  run(apt, ["install", "-y", "-qq", "--no-install-recommends", ...need.apt], options);
  if (!need.find()) stop(`${need.apt.join(" ")} was installed, but ${need.what} still cannot be found.`);
}

export async function npmPackages() {
  await whenChanged("node_modules", ["package-lock.json"], () => {
    if (attempt("npm", ["ls", "--include=dev"], { stdio: "ignore" })) return;
    console.log("Installing npm packages …");
    run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
  });
}

export function buildTools() {
  provide({
    name: "cmake",
    what: "CMake and Ninja",
    find: () => which("cmake") && which("ninja"),
    conda: ["cmake=3.31", "ninja=1.13"],
    apt: ["cmake", "ninja-build"],
    brew: ["cmake", "ninja"],
  });
}

export function nativeCompiler() {
  provide({
    name: "c++",
    what: "a C++20 compiler",
    find: () => process.env.CXX ?? which("c++"),
    apt: ["g++"],
    brew: ["gcc"],
  });
}

/** Returns the environment variables to run Emscripten with. They stay apart, as its own Node and Clang must not shadow the system's. */
export function emscripten() {
  const path = process.env.PATH;
  const prefix = provide({
    name: "emscripten",
    what: "Emscripten (about 2 GB; the first build then takes a few minutes)",
    find: () => which("em++"),
    conda: ["emscripten=3.1.58"],
    apt: ["emscripten"],
    brew: ["emscripten"],
  });
  process.env.PATH = path;
  // Debian's Emscripten finds its Node modules only by NODE_PATH.
  const system = { NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter) };
  return { ...process.env, ...(prefix ? { PATH: [join(prefix, "bin"), path].join(delimiter) } : system) };
}

const headerLibraries = {
  boost: { header: "multiprecision/cpp_int.hpp", conda: "libboost-headers=1.91.0", apt: "libboost-dev", brew: "boost" },
  nlohmann: { header: "json.hpp", conda: "nlohmann_json=3.12.0", apt: "nlohmann-json3-dev", brew: "nlohmann-json" },
  doctest: { header: "doctest.h", conda: "doctest=2.5.2", apt: "doctest-dev", brew: "doctest" },
};

/**
 * Returns a folder of links to just these libraries: Emscripten must never see the rest of /usr/include.
 * @param {...keyof typeof headerLibraries} names
 */
export function headers(...names) {
  const folder = join(home, "include");
  mkdirSync(folder, { recursive: true });
  for (const name of names) {
    const { header, conda, apt, brew } = headerLibraries[name];
    const find = () =>
      ["/usr/include", "/usr/local/include", "/opt/homebrew/include"].find((at) => existsSync(join(at, name, header)));
    const prefix = provide({ name, what: `the ${name} headers`, find, conda: [conda], apt: [apt], brew: [brew] });
    const target = join(prefix ? join(prefix, "include") : (find() ?? ""), name);
    const link = join(folder, name);
    if (existsSync(link) && realpathSync(link) === realpathSync(target)) continue;
    rmSync(link, { force: true });
    symlinkSync(target, link);
  }
  return folder;
}

/** Playwright's launch options: the Chromium on PATH, else its own. */
export function systemChromium() {
  const executablePath = which("chromium", "chromium-browser");
  return executablePath ? { executablePath } : {};
}

export async function chromium() {
  const { chromium: own } = await import("@playwright/test");
  const find = () => existsSync(systemChromium().executablePath ?? own.executablePath());
  const aptCanInstall = which("apt-get") && process.getuid?.() === 0;
  if (!find() && !aptCanInstall) run(packaged("playwright"), ["install", "chromium"]);
  provide({ name: "chromium", what: "Chromium", find, apt: ["chromium"], brew: ["chromium"] });
}

/** The terminal debugger's tests run in it. */
export function tmux() {
  provide({ name: "tmux", what: "tmux", find: () => which("tmux"), conda: ["tmux=3"], apt: ["tmux"], brew: ["tmux"] });
}

/** The path of GNU time, with which the benchmarks learn a command's peak memory. */
export function gnuTime() {
  const find = () =>
    [which("gtime"), which("time")].find((at) => at && attempt(at, ["--version"], { stdio: "ignore" }));
  provide({ name: "time", what: "GNU time", find, conda: ["time=1.10"], apt: ["time"], brew: ["gnu-time"] });
  return find() ?? "time";
}

/**
 * The path of clang-format or clang-tidy. Each version judges a little differently, so all use version 14.
 * @param {"clang-format" | "clang-tidy"} tool
 */
export function clangTool(tool) {
  const find = () => which(`${tool}-14`) ?? [`/opt/homebrew/opt/llvm@14/bin/${tool}`].find(existsSync);
  const prefix = provide({
    name: "clang-tools",
    what: `${tool} 14`,
    find,
    conda: ["clang-tools=14.0.6", "clang=14.0.6"],
    apt: [`${tool}-14`],
    brew: ["llvm@14"],
  });
  return prefix ? join(prefix, "bin", tool) : (find() ?? tool);
}

/** The path of a Clang that has libFuzzer. */
export function fuzzingCompiler() {
  /** @param {string | undefined} clang */
  const hasFuzzer = (clang) => {
    const args = ["-fsanitize=fuzzer,address", "-xc++", "-", "-o", devNull];
    const input = 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }';
    return clang && attempt(clang, args, { input, stdio: "pipe" });
  };
  const find = () => [which("clang++-14"), which("clang++")].find(hasFuzzer);
  provide({
    name: "clang",
    what: "Clang with libFuzzer",
    find,
    apt: ["clang-14", "libclang-rt-14-dev"],
    brew: ["llvm"],
  });
  return find() ?? "clang++";
}
