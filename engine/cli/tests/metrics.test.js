import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builds, inCheckout, native, save } from "./harness.js";

const { programs } = JSON.parse(readFileSync(inCheckout("wasm-glue/fixtures/authoring-cases.json"), "utf8"));

const lastLineOf = (text) => JSON.parse(text.trimEnd().split("\n").at(-1));

test.each(Object.entries(programs))("--metrics gives the reference's for %s", (_name, program) => {
  const args = ["run", save("scored.wnd", program.source), "--metrics", `--seed=${program.seed}`];
  const { stdout, stderr } = native.windy(args, { input: program.stdin });
  expect([stdout, lastLineOf(stderr).metrics]).toEqual([program.stdout, program.metrics]);
});

describe.each(builds)("the $name command", ({ windy }) => {
  const { source, metrics } = programs["windy/duet"];
  const duet = save("duet.wnd", source);

  test("adds metrics to the one line of --stats, and only when asked", () => {
    const plain = JSON.parse(windy([duet, "--stats", "--seed=1"]).stderr);
    expect(plain).not.toHaveProperty("metrics");
    const line = JSON.parse(windy([duet, "--stats", "--metrics", "--seed=1"]).stderr);
    expect(line).toEqual({ ...plain, seconds: expect.any(Number), metrics });
  });

  test("gives the metrics of the tick at which the debugger was left", () => {
    const { stderr } = windy(["debug", duet, "--metrics"], { input: "c\ng 1\n" });
    expect(lastLineOf(stderr)).toMatchObject({ ticks: 1, metrics: { visited_cells: 1 } });
  });

  test("ends a run whose visited cells outgrow the memory limit", () => {
    const { stderr, exit } = windy([save("drift.wnd", "1"), "--metrics", "--max-memory=64K"]);
    expect([stderr, exit]).toEqual([expect.stringMatching(/--metrics: .* memory limit of 64 KiB/), 1]);
  });

  test("refuses --metrics for a language that has none", () => {
    const { stdout, stderr, exit } = windy([save("one.wml", "print 1\nhalt = 1"), "--metrics"]);
    expect([stdout, stderr, exit]).toEqual(["", expect.stringContaining("--metrics: Windmill has no metrics"), 2]);
  });
});
