import { expect, test } from "vitest";
import { printing } from "./suites.js";

const suite = (script) => printing(process.execPath, ["-e", script], /(?<passed>\d+) good, (?<failed>\d+) bad/);

test.each([
  ["passes", "console.log('3 good, 0 bad')", 3, 0],
  ["fails", "console.log('3 good, 2 bad'); process.exitCode = 1", 3, 2],
  ["dies after its summary", "console.log('3 good, 0 bad'); process.kill(process.pid, 'SIGKILL')", 3, 1],
  ["prints no summary", "", 0, 1],
  ["runs nothing", "console.log('0 good, 0 bad')", 0, 1],
])("the tally of a suite that %s", async (_, script, passed, failed) => {
  expect(await suite(script)).toEqual({ passed, failed, skipped: 0 });
});

test("a suite that cannot start has failed", async () => {
  expect(await printing("./no-such-suite", [], /./)).toEqual({ passed: 0, failed: 1, skipped: 0 });
});
