// How each output is made. Every step is quick when nothing has changed.
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { provide } from "./provide.js";
import { packaged, root, run, which } from "./shell.js";
import { filesUnder, whenChanged } from "./stamp.js";
import { emscripten, fuzzingCompiler, headers, npmPackages, usesPinnedEmscripten } from "./toolchain.js";
import { tools } from "./tools.js";

const EVERY_BUILD = [tools.cmake, tools.boost, tools.nlohmann];

/** What each kind of build needs. A script that makes several provides for them all before it starts the first. */
export const toolsFor = {
  native: [...EVERY_BUILD, tools.compiler, tools.doctest],
  sanitized: [...EVERY_BUILD, tools.fuzzingClang, tools.doctest],
  wasm: [...EVERY_BUILD, tools.emscripten],
};

/**
 * Configures build/`name` if its settings are new, and builds `targets` there.
 * @param {string} name
 * @param {string[]} targets
 * @param {Record<string, string>} settings
 * @param {NodeJS.ProcessEnv} [emscriptenEnv]
 */
export function cmake(name, targets, settings, emscriptenEnv) {
  const folder = join(root, "build", name);
  const all = {
    WINDROSE_WERROR: process.env.CI ? "ON" : "OFF",
    CMAKE_CXX_COMPILER_LAUNCHER: which("ccache") ?? "",
    ...settings,
  };
  const args = ["-S", root, "-B", folder, "-G", "Ninja", ...Object.entries(all).map(([key, to]) => `-D${key}=${to}`)];
  const receipt = join(folder, "settings.json");
  const options = { env: emscriptenEnv ?? process.env };
  if (!existsSync(receipt) || readFileSync(receipt, "utf8") !== JSON.stringify(args)) {
    run(emscriptenEnv ? "emcmake" : "cmake", emscriptenEnv ? ["cmake", ...args] : args, options);
    writeFileSync(receipt, JSON.stringify(args));
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  if (targets.length > 0) run("cmake", ["--build", folder, "--parallel", jobs, "--target", ...targets], options);
  return folder;
}

/**
 * @param {string} from
 * @param {string} to Relative to the checkout.
 */
function publish(from, to) {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  rmSync(join(root, to), { force: true }); // A command that is running cannot be overwritten, only replaced.
  copyFileSync(from, join(root, to));
}

/** @param {...string} targets */
export function native(...targets) {
  provide(toolsFor.native);
  return cmake("native", targets, {
    WINDROSE_TESTS: "ON",
    WINDROSE_HEADERS: headers("boost", "nlohmann", "doctest"),
  });
}

/**
 * Under AddressSanitizer and UBSan. It is slow to compile, so the tests and the fuzzers share it.
 * @param {...string} targets
 */
export function sanitized(...targets) {
  provide(toolsFor.sanitized);
  return cmake("sanitized", targets, {
    CMAKE_CXX_COMPILER: fuzzingCompiler(),
    // A build type with no flags of its own, so assertions stay on.
    CMAKE_BUILD_TYPE: "Sanitized",
    CMAKE_CXX_FLAGS: "-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS",
    WINDROSE_WERROR: "OFF",
    WINDROSE_TESTS: "ON",
    WINDROSE_FUZZ: "ON",
    WINDROSE_HEADERS: headers("boost", "nlohmann", "doctest"),
  });
}

/** @param {...string} targets */
export function wasm(...targets) {
  provide(toolsFor.wasm);
  return cmake("wasm", targets, { WINDROSE_HEADERS: headers("boost", "nlohmann") }, emscripten());
}

export function command() {
  publish(join(native("windy"), "engine/cli/windy"), "dist/bin/windy");
}

export function wasi() {
  publish(join(wasm("windy"), "engine/cli/windy.wasm"), "dist/windy.wasm");
}

/** The page loads one of these copies of the library: that of the default language, or that of the others. */
const ENGINE_PARTS = ["default", "guests"];

export async function library() {
  const folder = wasm("engine", ...ENGINE_PARTS.map((part) => `engine_${part}`));
  await npmPackages();
  for (const file of ["engine.js", "engine.wasm"]) publish(join(folder, "wasm-glue", file), `dist/lib/${file}`);
  await whenChanged("dist/lib/index.js", ["wasm-glue/src", "wasm-glue/tsconfig.json"], () => {
    run(packaged("tsc"), ["-p", "wasm-glue"]);
    publish(join(root, "wasm-glue/src/engine.d.ts"), "dist/lib/engine.d.ts");
  });
  for (const part of ENGINE_PARTS) {
    cpSync(join(root, "dist/lib"), join(root, "dist/engines", part), { recursive: true });
    for (const file of ["engine.js", "engine.wasm"])
      publish(join(folder, "wasm-glue", part, file), `dist/engines/${part}/${file}`);
  }
}

/** @param {string} folder */
function vite(folder) {
  // Under any other NODE_ENV, such as a test runner's, Vite would build the larger page that is meant for development.
  const env = { ...process.env, NODE_ENV: "production", WINDROSE_OTHER_EMSCRIPTEN: usesPinnedEmscripten() ? "" : "1" };
  run(packaged("vite"), ["build", folder], { env });
}

/** It needs the library. It is made from the files that its pages link to as well, since it publishes those. */
export async function manual() {
  const linked = filesUnder("docs")
    .filter((path) => path.endsWith(".md"))
    .flatMap((page) => readFileSync(join(root, page), "utf8").match(/(?<=\]\(\.\.\/)[^)#]+/g) ?? []);
  const inputs = ["docs", "manual", "web", "dist/lib", "package-lock.json", ...linked];
  await whenChanged("dist/site/manual", inputs, () => vite("manual"), process.env.WINDROSE_REPOSITORY_URL);
}

export async function site() {
  await library();
  const inputs = ["web", "examples", "puzzles", "dist/lib", "dist/engines", "package-lock.json"];
  const { WINDROSE_SITE_URL, WINDROSE_REPOSITORY_URL } = process.env;
  await whenChanged("dist/site", inputs, () => vite("web"), `${WINDROSE_SITE_URL} ${WINDROSE_REPOSITORY_URL}`);
  await manual();
}

/** By the name that `npm run build -- NAME` takes. */
export const outputs = {
  command: { tools: toolsFor.native, make: command },
  wasi: { tools: toolsFor.wasm, make: wasi },
  library: { tools: toolsFor.wasm, make: library },
  site: { tools: toolsFor.wasm, make: site },
};
