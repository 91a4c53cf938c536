import { relative } from "node:path";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { finished, inCheckout, native, save } from "../engine/cli/tests/harness.js";
import { caseFiles, readCases } from "./cases.js";

const engine = await load();
const good = { name: "good", source: "1.@", expected_stdout: "1 " };

test.each([
  ["library", { language: "weird" }, "there is no language 'weird'"],
  ["library", { expected_stdout: "2 " }, 'FAIL library bad: it prints "1 ", not "2 "'],
  ["native", { expected_stdout: "2 " }, 'FAIL native bad: it prints "1 ", not "2 "'],
  ["native", { expected_tick: 99 }, 'there is no key "expected_tick"'],
])("on the %s build a case with %j fails, and the next one still runs", (build, mistake, message) => {
  const files = [{ ...good, name: "bad", ...mistake }, good].map((one) =>
    save(`${one.name}.json`, JSON.stringify({ cases: [one] })),
  );
  const { stdout, stderr, exit } = finished(process.execPath, [
    inCheckout("conformance/run.js"),
    "--build",
    build,
    ...files,
  ]);
  expect(stdout + stderr).toContain(message);
  expect(stdout).toMatch(/^1 passed, 1 failed$/m);
  expect(exit).toBe(1);
});

/** What the command alone adds to stderr: the file's name, hints, and the option that raises a limit. */
const ADDITIONS = /(?<=^windy: error: )program: |^windy: hint: .*\n| \([^()]*--max-memory[^()]*\)/gm;

// The judge runs a program by itself, so a passing case says nothing of these two, which have their own streams.
test.each(caseFiles().map((file) => relative(inCheckout(""), file)))(
  "`windy run` and `engine.run` do what the judge sees in %s",
  (file) => {
    for (const { program, ...one } of readCases(inCheckout(file))) {
      const { name, language, dialect, seed = 0, max_steps } = one;
      const { stdoutBytes, stderr, exit, ticks } = engine.judge(one, { source: program });
      const stdin = one.stdin_base64 ? Buffer.from(one.stdin_base64, "base64") : Buffer.from(one.stdin ?? "");
      const limits = { seed: BigInt(seed), maxSteps: max_steps === undefined ? undefined : BigInt(max_steps) };
      const hex = (bytes) => Buffer.from(bytes).toString("hex");
      const judged = [hex(stdoutBytes), stderr, exit, ticks];

      const called = engine.run(program, { language, dialect, stdin, ...limits });
      expect([hex(called.stdoutBytes), called.stderr, called.exit, called.ticks], name).toEqual(judged);

      const options = Object.entries({ lang: language, dialect, seed, "max-steps": max_steps })
        .filter(([, value]) => value !== undefined)
        .map(([option, value]) => `--${option}=${value}`);
      const run = native.windy([save("program", program), "--stats", ...options], { input: stdin, encoding: "buffer" });
      const [, messages, stats] = /^(.*?)(\{"ticks"[^\n]*)\n$/s.exec(run.stderr);
      expect([hex(run.stdout), messages.replace(ADDITIONS, ""), run.exit, JSON.parse(stats).ticks], name).toEqual(
        judged,
      );
    }
  },
);
