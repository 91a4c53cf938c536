// npm run lint [-- --fix] [C++ FILE OR FOLDER ...]
// With paths, it checks only the C++ there. --fix rewrites what the formatters can.
import { parseArgs } from "node:util";
import { provide } from "./lib/provide.js";
import { attempt, packaged, stop } from "./lib/shell.js";
import { filesUnder } from "./lib/stamp.js";
import { tidy, toolsForTidy } from "./lib/tidy.js";
import { clangTool, npmPackages } from "./lib/toolchain.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { fix: { type: "boolean" } } });
const everything = positionals.length === 0;
const paths = everything ? ["engine", "wasm-glue", "bench"] : positionals;
const cpp = filesUnder(...paths).filter((file) => /\.[ch]pp$/.test(file));
if (cpp.length === 0) stop(`There is no C++ in ${paths.join(", ")}.`);

provide(toolsForTidy);
await npmPackages();
const results = {
  Biome:
    !everything || attempt(packaged("biome"), ["check", "--error-on-warnings", ...(values.fix ? ["--write"] : [])]),
  tsc: !everything || attempt(packaged("tsc"), []),
  "clang-format": attempt(clangTool("clang-format"), [...(values.fix ? ["-i"] : ["--dry-run", "--Werror"]), ...cpp]),
  "clang-tidy": await tidy(cpp.filter((file) => file.endsWith(".cpp"))),
};
const failed = Object.entries(results).flatMap(([name, passed]) => (passed ? [] : [name]));
if (failed.length > 0) stop(`Not clean: ${failed.join(", ")}.`);
console.log("Clean.");
