// npm run build [-- OUTPUT ...]
import { provide } from "./lib/provide.js";
import { stop } from "./lib/shell.js";
import { outputs } from "./lib/targets.js";

const known = new Map(Object.entries(outputs));
const names = process.argv.length > 2 ? process.argv.slice(2) : [...known.keys()];
const chosen = names.map(
  (name) => known.get(name) ?? stop(`There is no output '${name}'; choose from ${[...known.keys()].join(", ")}.`),
);
provide(chosen.flatMap(({ tools }) => tools));
for (const { make } of chosen) await make();
