// npm run fuzz [-- --seconds N] [TARGET ...]
// A target is a language's id, or fast-path. Corpora and findings stay in build/fuzz/.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { caseFiles, languages, readCases } from "../conformance/cases.js";
import { attempt, root, stop } from "./lib/shell.js";
import { sanitized } from "./lib/targets.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "60" } },
});
if (!/^[1-9]\d*$/.test(values.seconds)) stop(`--seconds: '${values.seconds}' is not a whole number from 1 up.`);
const known = [...languages, "fast-path"];
const targets = positionals.length > 0 ? positionals : known;
for (const target of targets) {
  if (!known.includes(target)) stop(`There is no target '${target}'; choose from ${known.join(", ")}.`);
}

const folder = sanitized("fuzz_language", "fuzz_fast_path");
const store = join(root, "build/fuzz");
const cases = caseFiles().flatMap(readCases);

const failed = targets.filter((target) => {
  const corpus = join(store, "corpus", target);
  if (!existsSync(corpus)) {
    mkdirSync(corpus, { recursive: true });
    // libFuzzer needs one input that reaches the engine.
    writeFileSync(join(corpus, "start"), "Any bytes make a program.");
    for (const [index, { language, program }] of cases.entries()) {
      if (language === target) writeFileSync(join(corpus, `case-${index}`), program);
    }
  }
  const [name, length] = languages.includes(target) ? ["language", 1024] : ["fast_path", 160];
  const limits = [
    `-max_total_time=${values.seconds}`,
    `-max_len=${length}`,
    "-len_control=0",
    "-timeout=20",
    "-entropic_scale_per_exec_time=1",
  ];
  const reports = [
    "-verbosity=0",
    "-print_funcs=0",
    "-print_final_stats=1",
    `-artifact_prefix=${join(store, target)}-`,
  ];
  console.log(`\n== ${target}`);
  return !attempt(join(folder, `engine/fuzz/fuzz_${name}`), [corpus, ...limits, ...reports], {
    env: { ...process.env, WINDROSE_FUZZ_LANGUAGE: target },
  });
});
if (failed.length > 0) stop(`There are findings in ${failed.join(", ")}; the inputs are in build/fuzz/.`);
