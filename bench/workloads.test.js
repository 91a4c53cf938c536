import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { readWorkloads } from "./lib/workloads.js";

const engine = await load();

test.each(readWorkloads(true))("$name gives its output in its ticks, compiled or not", (workload) => {
  for (const plain of [false, true]) {
    const { stdoutBytes, ticks } = engine.run(workload.source, { stdin: workload.stdin, seed: workload.seed, plain });
    expect(createHash("sha256").update(stdoutBytes).digest("hex")).toBe(workload.stdout_sha256);
    expect(ticks).toBe(workload.ticks);
  }
});
