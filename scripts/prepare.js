// npm runs this before it packs the checkout, as it does for an install from a git URL. It also runs it after an install
// in the checkout itself, where nobody has asked for a build.
import { relative } from "node:path";
import { root } from "./lib/shell.js";
import { site, wasi } from "./lib/targets.js";

const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
if (command === "pack" || command === "publish" || relative(root, project) !== "") {
  wasi();
  await site();
}
