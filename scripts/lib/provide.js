// Installs the tools that are missing. Each comes from the first of: this system; a pinned conda-forge environment in
// .toolchain/; Debian's packages, where we may install them; the tool's own download. Whatever is left after that goes
// into one command for the user to run.
// WINDROSE_INSTALLER=apt skips conda; WINDROSE_TOOLCHAIN names another folder for the environments.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, root, stop, which } from "./shell.js";
import { checkSystem } from "./system.js";

/** @typedef {import("./tools.js").Tool} Tool */

export const toolchainFolder = process.env.WINDROSE_TOOLCHAIN ?? join(root, ".toolchain");

const INSTALL_MICROMAMBA = "bash <(curl -L https://micro.mamba.pm/install.sh)";

/** Each tool that has been provided, with its conda environment if it is in one. @type {Map<Tool, string | undefined>} */
const provided = new Map();

/** @type {(wanted: Tool[]) => string} */
export const inWords = (wanted) => new Intl.ListFormat("en-GB").format(wanted.map(({ what }) => what));

const conda = () => (process.env.WINDROSE_INSTALLER === "apt" ? undefined : which("micromamba", "mamba", "conda"));

/** @param {Tool} tool */
function fromSystem(tool) {
  if (tool.find()) provided.set(tool, undefined);
  return provided.has(tool);
}

/** @param {Tool} tool */
function fromConda(tool) {
  if (!tool.conda) return false;
  const { folder, packages, onPath } = tool.conda;
  const prefix = join(toolchainFolder, folder);
  const receipt = join(prefix, "windrose-packages");
  if (!existsSync(receipt) || readFileSync(receipt, "utf8") !== packages.join(" ")) {
    const program = conda();
    if (!program) return false;
    console.log(`Installing ${tool.what} from conda-forge into .toolchain/${folder} …`);
    rmSync(prefix, { recursive: true, force: true });
    if (
      !attempt(program, ["create", "-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge", ...packages])
    ) {
      console.error(`${program} could not install ${tool.what}.`);
      return false;
    }
    writeFileSync(receipt, packages.join(" "));
  }
  // First, since the system may have a version that is too old.
  if (onPath) process.env.PATH = [join(prefix, "bin"), process.env.PATH].join(delimiter);
  provided.set(tool, prefix);
  return true;
}

/** The words that run apt-get, if we may: as root, or on a CI machine whose sudo asks for no password. */
function aptCommand() {
  if (!which("apt-get")) return undefined;
  const command = ["apt-get"];
  if (process.getuid?.() === 0) return command;
  const maySudo = process.env.CI && which("sudo") && attempt("sudo", ["-n", "true"], { stdio: "ignore" });
  return maySudo ? ["sudo", "-n", ...command] : undefined;
}

/**
 * @param {string[]} command
 * @param {Tool[]} wanted
 */
function fromApt([program = "", ...args], wanted) {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  if (wanted.length > 0) attempt(program, [...args, "update", "-qq"], options);
  // One at a time, so that a package which this release lacks does not hold back the others.
  for (const tool of wanted) {
    const { what, apt = [] } = tool;
    console.log(`Installing ${what} from Debian's packages: ${apt.join(" ")} …`);
    attempt(program, [...args, "install", "-y", "-qq", "--no-install-recommends", ...apt], options);
    fromSystem(tool);
  }
}

/**
 * What to tell someone who has to install these tools: one command, and in words whatever no command covers.
 * @param {Tool[]} missing
 */
export function advice(missing) {
  const manager = which("apt-get") ? "apt" : which("brew") && "brew";
  const listed = missing.filter((tool) => manager && tool[manager]);
  const packages = listed.flatMap((tool) => (manager && tool[manager]) || []);
  // With micromamba in place, the next try installs these by itself.
  const byConda = conda() ? [] : missing.filter((tool) => tool.conda && !listed.includes(tool));
  const steps = [];
  if (manager === "brew" && byConda.length > 0) packages.push("micromamba");
  else if (byConda.length > 0) steps.push(INSTALL_MICROMAMBA);
  if (packages.length > 0) {
    const install = manager === "apt" ? "sudo apt-get update && sudo apt-get install" : "brew install";
    steps.unshift(`${install} ${packages.join(" ")}`);
  }
  const byHand = missing.filter((tool) => !listed.includes(tool) && !byConda.includes(tool));
  return [
    ...(steps.length > 0 ? [`Run this, then try again in a new terminal:\n\n  ${steps.join(" && ")}\n`] : []),
    ...(byHand.length > 0 ? [`Install ${inWords(byHand)} in your system's own way, so that it is on PATH.`] : []),
  ].join("\n");
}

/** @param {Tool[]} wanted */
export const missingOf = (wanted) => [...new Set(wanted)].filter((tool) => !provided.has(tool));

/**
 * Finds or installs all these tools, and stops the script if one that is `required` is still missing.
 * @param {Tool[]} required
 * @param {Tool[]} [optional]
 */
export function provide(required, optional = []) {
  checkSystem();
  const missing = () => missingOf([...required, ...optional]);
  for (const tool of missing()) {
    const sources = tool.conda?.preferred?.() ? [fromConda, fromSystem] : [fromSystem, fromConda];
    sources.some((source) => source(tool));
  }
  if (missing().length === 0) return;
  const apt = aptCommand();
  if (apt)
    fromApt(
      apt,
      missing().filter((tool) => tool.apt),
    );
  for (const tool of missing()) if (tool.download?.()) fromSystem(tool);
  if (missingOf(required).length > 0) stop(`Windrose needs ${inWords(missing())}.\n${advice(missing())}`);
}

/**
 * Provides a tool, and returns the conda environment that holds it, or nothing if the system has it.
 * @param {Tool} tool
 */
export function environmentOf(tool) {
  provide([tool]);
  return provided.get(tool);
}
