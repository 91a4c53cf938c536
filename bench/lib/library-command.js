// `engine.run` behind the command's options, so that the library can be measured as a process of its own.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";

const text = /** @type {const} */ ({ type: "string" });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { lang: text, dialect: text, stdin: text, "max-steps": text },
});
/** @type {import("./hosts.js").Library} */
const { load } = await import(new URL("../../dist/lib/index.js", import.meta.url).href);
const { stderr, exit } = (await load()).run(readFileSync(positionals[0] ?? ""), {
  language: values.lang,
  dialect: values.dialect,
  stdin: readFileSync(values.stdin ?? ""),
  maxSteps: Number(values["max-steps"] ?? Infinity),
});
process.stderr.write(stderr.slice(-1000));
process.exitCode = exit;
