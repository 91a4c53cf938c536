import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { readWorkloads } from "./lib/workloads.js";

const engine = await load();

test.each(readWorkloads(true))("$name gives its output in its ticks, compiled or not", (workload) => {
  for (const plain of [false, true]) {
    const { source, stdin, seed, maxSteps } = workload;
    const { stdoutBytes, ticks } = engine.run(source, { stdin, seed, maxSteps, plain });
    expect(createHash("sha256").update(stdoutBytes).digest("hex")).toBe(workload.stdout_sha256);
    expect(ticks).toBe(workload.ticks);
  }
});
