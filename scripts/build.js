// npm run build [-- OUTPUT ...]
import { stop } from "./lib/shell.js";
import { outputs } from "./lib/targets.js";

const makers = new Map(Object.entries(outputs));
const names = process.argv.slice(2);
for (const name of names.length > 0 ? names : makers.keys()) {
  const make = makers.get(name) ?? stop(`There is no output '${name}'; choose from ${[...makers.keys()].join(", ")}.`);
  await make();
}
