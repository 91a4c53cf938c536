// npm runs this before it packs or links the checkout, as it does for an install from a git URL. It also runs it after
// installing the checkout's own dependencies, where nobody has asked for a build.
import { relative } from "node:path";
import { root } from "./lib/shell.js";
import { site, wasi } from "./lib/targets.js";

const { npm_command: command, npm_config_local_prefix: project = root, npm_config_global: isGlobal } = process.env;
const forDependencies = ["install", "ci"].includes(command ?? "") && relative(root, project) === "" && !isGlobal;
if (!forDependencies) {
  // The build runs npm too, and that must work on the checkout.
  delete process.env.npm_config_global;
  wasi();
  await site();
}
