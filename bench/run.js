// npm run bench [-- SECTION ... --only NAME,... --hosts native,node,chromium --rounds N --small]
// Each file in sections/ exports `run(options)` and prints its own tables. docs/performance.md gives the method.
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { stop } from "../scripts/lib/shell.js";
import { hostNames } from "./lib/hosts.js";

/**
 * @typedef {object} Options
 * @property {string[]} hosts
 * @property {number} rounds A figure is the best of this many.
 * @property {boolean} small Use the small sizes, which check the benchmark but are too short to measure.
 * @property {(name: string) => boolean} wants Whether --only lets this row in.
 */

/**
 * @param {string} what
 * @param {string[]} names
 * @param {string[]} choices
 */
function choose(what, names, choices) {
  const unknown = names.find((name) => !choices.includes(name));
  if (unknown !== undefined) stop(`There is no ${what} '${unknown}'; choose from ${choices.join(", ")}.`);
  return names.length > 0 ? names : choices;
}

function commandLine() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        only: { type: "string" },
        hosts: { type: "string" },
        rounds: { type: "string", default: "3" },
        small: { type: "boolean", default: false },
      },
    });
  } catch (error) {
    return stop(/** @type {Error} */ (error).message);
  }
}

const { values, positionals } = commandLine();
if (!/^[1-9]\d*$/.test(values.rounds)) stop(`--rounds: '${values.rounds}' is not a whole number from 1 up.`);
/** @type {Options} */
const options = {
  hosts: choose("host", values.hosts?.split(",") ?? [], hostNames),
  rounds: Number(values.rounds),
  small: values.small,
  wants: (name) => values.only?.split(",").includes(name) ?? true,
};
const sections = readdirSync(new URL("sections", import.meta.url))
  .filter((file) => /^[a-z-]+\.js$/.test(file))
  .map((file) => file.replace(/\.js$/, ""));
for (const name of choose("section", positionals, sections)) {
  const section = await import(`./sections/${name}.js`);
  await section.run(options);
}
