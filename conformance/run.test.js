import { expect, test } from "vitest";
import { finished, inCheckout, save } from "../engine/cli/tests/harness.js";

const good = { name: "good", source: "1.@", expected_stdout: "1 " };

test.each([
  [{ language: "weird" }, "there is no language 'weird'"],
  [{ dialect: "v9" }, "v9"],
  [{ expected_tick: 99 }, "there is no key 'expected_tick'"],
  [{ expected_stdout: "2 " }, 'stdout is "1 ", not "2 "'],
])("a case with %j fails, and the next one still runs", (mistake, message) => {
  const file = save("cases.json", JSON.stringify({ cases: [{ ...good, name: "bad", ...mistake }, good] }));
  const { stdout, exit } = finished(process.execPath, [inCheckout("conformance/run.js"), "--build", "library", file]);
  expect(stdout.split("\n")[0]).toMatch(/^FAIL library bad: /);
  expect(stdout).toContain(message);
  expect(stdout).toMatch(/^1 passed, 1 failed$/m);
  expect(exit).toBe(1);
});
