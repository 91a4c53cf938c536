// Sets up on systems that are simulated: PATH holds only stand-ins, and Node is told another platform, version and user.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { finished, folder, inCheckout } from "../engine/cli/tests/harness.js";
import { whenChanged } from "./lib/stamp.js";
import { admits } from "./lib/system.js";

const imported = (name) => `await import("${pathToFileURL(inCheckout(`scripts/lib/${name}.js`))}")`;

/** `programs` maps the name of each stand-in to its shell script. Their calls are logged. */
function system({ programs = {}, platform = "linux", uid = 1000, node = process.versions.node, env }) {
  const home = mkdtempSync(join(folder, "system-"));
  const log = join(home, "log");
  writeFileSync(log, "");
  for (const [name, script] of Object.entries({ npm: "", ...programs })) {
    writeFileSync(join(home, name), `#!/bin/sh\necho "${name} $*" >> "$HOME/log"\n${script}`, { mode: 0o755 });
  }
  writeFileSync(
    join(home, "disguise.cjs"),
    `Object.defineProperty(process, "platform", { value: "${platform}" });
     Object.defineProperty(process.versions, "node", { value: "${node}" });
     process.getuid = () => ${uid};
     const fs = require("node:fs"), { existsSync } = fs;
     fs.existsSync = (path) => !/^.(usr.(local.)?(include|share|opt)|opt.homebrew|etc)/.test(path) && existsSync(path);`,
  );
  const run = (...args) => {
    const { stdout, stderr, exit } = finished(process.execPath, ["-r", join(home, "disguise.cjs"), ...args], {
      env: { PATH: home, HOME: home, WINDROSE_TOOLCHAIN: join(home, "toolchain"), ...env },
    });
    const commands = [...stderr.matchAll(/^ {2}(\S.*)$/gm)].map(([, command]) => command);
    return { stdout, stderr, exit, commands, calls: readFileSync(log, "utf8") };
  };
  return {
    home,
    script: (name, ...args) => run(inCheckout(`scripts/${name}.js`), ...args),
    /** Runs code that can use the scripts' own functions. */
    evaluate: (code) =>
      run(
        "--input-type=module",
        "-e",
        `const { provide } = ${imported("provide")}, { tools } = ${imported("tools")};
         const { emscripten } = ${imported("toolchain")}; ${code}`,
      ),
  };
}

const APT = "sudo apt-get update && sudo apt-get install";
const FOR_THE_SITE = "cmake ninja-build libboost-dev nlohmann-json3-dev emscripten";
const MICROMAMBA = "bash <(curl -L https://micro.mamba.pm/install.sh)";
const workingConda = '/bin/mkdir -p "$5/bin"';
const aptWithTmux = 'case "$*" in *tmux) /bin/cp "$HOME/npm" "$HOME/tmux";; esac';
const emscriptenOf = (version) => `echo "emcc (Emscripten gcc/clang-like replacement) ${version} (1234abcd)"`;

test.each([
  ["Debian", { programs: { "apt-get": "" } }, `${APT} ${FOR_THE_SITE}`],
  ["Debian with a conda that fails", { programs: { "apt-get": "", conda: "exit 1" } }, `${APT} ${FOR_THE_SITE}`],
  ["another Linux", {}, MICROMAMBA],
  ["a Mac with nothing", { platform: "darwin" }, MICROMAMBA],
  [
    "a Mac with Homebrew",
    { platform: "darwin", programs: { brew: "" } },
    "brew install cmake ninja boost nlohmann-json micromamba",
  ],
])("npm start gives a user of %s one command for everything", (_, description, command) => {
  const { exit, commands, calls } = system(description).script("start");
  expect({ exit, commands }).toEqual({ exit: 1, commands: [command] });
  expect(calls).not.toMatch(/^(apt-get|brew)/m);
});

test.each([
  ["build", ["g++", "doctest-dev", "emscripten"]],
  ["test", ["g++", "doctest-dev", "emscripten", "tmux", "webkit2gtk-driver", "firefox-esr", "xvfb"]],
  ["lint", ["clang-format-14", "clang-tidy-14", "libstdc++-12-dev", "emscripten"]],
  ["fuzz", ["cmake", "libclang-rt-14-dev", "doctest-dev"]],
])("the one command of npm run %s covers all of its steps", (name, packages) => {
  const { commands } = system({ programs: { "apt-get": "", chromium: "" } }).script(name);
  expect(commands).toHaveLength(1);
  expect(commands[0].split(" ")).toEqual(expect.arrayContaining(packages));
});

test("the site's own suites ask for no more than the site does", () => {
  const { commands } = system({ programs: { "apt-get": "", chromium: "" } }).script("test", "page", "browser");
  expect(commands).toEqual([`${APT} ${FOR_THE_SITE}`]);
});

test.each([
  [
    "Debian",
    {},
    /^SKIPPED: the tests in webkit .*install webkit2gtk-driver xvfb.*^SKIPPED: the tests in firefox/ms,
    0,
    2,
  ],
  ["a Mac", { platform: "darwin" }, /^SKIPPED: the tests in webkit .* only on Linux/m, 0, 2],
  ["a CI machine", { env: { CI: "true" } }, /^FAILED: the tests in firefox/m, 2, 0],
])("on %s without WebKit and Firefox, their suite says so", (_, description, message, failed, skipped) => {
  const { stdout } = system({ programs: { "apt-get": "" }, ...description }).evaluate(
    `const { optionalTools, run } = (${imported("suites")}).suites["other-browsers"];
     provide([], optionalTools);
     console.log(JSON.stringify(run()));`,
  );
  expect(stdout).toMatch(message);
  expect(stdout).toContain(JSON.stringify({ passed: 0, failed, skipped }));
});

test("what no command covers is named", () => {
  const { stderr, commands } = system({}).script("build");
  expect(commands).toEqual([MICROMAMBA]);
  expect(stderr).toContain("Install a C++20 compiler in your system's own way");
});

test.each([
  ["root", { uid: 0 }],
  ["a CI machine", { env: { CI: "true" } }],
])("for %s, Debian's packages stand in for a conda that fails", (_, description) => {
  const programs = { micromamba: "exit 1", "apt-get": aptWithTmux, sudo: 'shift; [ "$1" = true ] || "$@"' };
  const { exit, calls } = system({ programs, ...description }).evaluate("provide([tools.tmux])");
  expect(calls).toMatch(/^micromamba create.*^apt-get install .* tmux$/ms);
  expect(exit).toBe(0);
});

test("sudo is never run on a person's own machine", () => {
  const { exit, calls } = system({ programs: { "apt-get": "", sudo: "" } }).evaluate("provide([tools.tmux])");
  expect({ exit, calls }).toEqual({ exit: 1, calls: "" });
});

test("a conda environment is made once, and comes before a CMake that is too old", () => {
  const machine = system({ programs: { mamba: workingConda, cmake: "echo cmake version 3.16.3", ninja: "" } });
  machine.evaluate("provide([tools.cmake])");
  const { stdout, calls } = machine.evaluate("provide([tools.cmake]); console.log(process.env.PATH)");
  expect(calls.match(/^mamba create/gm)).toHaveLength(1);
  expect(stdout).toBe(`${machine.home}/toolchain/cmake/bin:${machine.home}\n`);
});

test.each([
  ["3.1.58", "with", "system"],
  ["3.1.6", "with", "pinned"],
  ["4.0.9", "with", "pinned"],
  ["3.1.6", "without", "system"],
  ["3.1.69", "without", "system"],
  ["4.0.9", "without", "refused"],
  ["2.0.12", "without", "refused"],
])("Emscripten %s on PATH, %s conda: %s", (version, conda, expected) => {
  const programs = { "em++": emscriptenOf(version), ...(conda === "with" && { conda: workingConda }) };
  const { stdout, exit } = system({ programs }).evaluate("console.log(emscripten().PATH)");
  expect(exit !== 0 ? "refused" : stdout.includes("toolchain/emscripten/bin:") ? "pinned" : "system").toBe(expected);
});

test.each(["start", "build", "test", "lint"])("npm run %s on Windows says to use WSL", (name) => {
  const { stderr, exit, calls } = system({ platform: "win32" }).script(name);
  expect({ stderr, exit, calls }).toEqual({ stderr: expect.stringContaining("use WSL"), exit: 1, calls: "" });
});

test.each(["18.20.4", "20.18.3", "21.7.3", "22.11.0"])("Node %s is refused before anything is installed", (node) => {
  const { stderr, calls } = system({ node, programs: { conda: workingConda } }).script("start");
  expect({ stderr, calls }).toEqual({ stderr: expect.stringContaining(`this is Node ${node}`), calls: "" });
});

test.each(["vite", "vitest"])("%s takes every Node that the package admits", (name) => {
  const rangeOf = (path) => JSON.parse(readFileSync(inCheckout(`${path}package.json`), "utf8")).engines.node;
  const versions = Array.from({ length: 300 }, (_, index) => `${18 + Math.floor(index / 30)}.${index % 30}.0`);
  const admitted = versions.filter((version) => admits(rangeOf(""), version));
  expect(admitted).toEqual(expect.arrayContaining(["20.19.0", "22.12.0", "26.0.0"]));
  expect(admitted.filter((version) => !admits(rangeOf(`node_modules/${name}/`), version))).toEqual([]);
});

test("an output is made again when a setting changes, such as the site's address", async () => {
  onTestFinished(() => rmSync(inCheckout("build/stamps/LICENSE")));
  const made = [];
  for (const address of [undefined, undefined, "a", "a", "b", undefined]) {
    await whenChanged("LICENSE", ["LICENSE"], () => made.push(address), address);
  }
  expect(made).toEqual([undefined, "a", "b", undefined]);
});
