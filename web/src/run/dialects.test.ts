import { signal } from "@preact/signals";
import { expect, test } from "vitest";
import { engine, TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { betterDialect, wentBadly } from "./dialects.js";
import { Run } from "./run.js";

async function leaveHalfway(run) {
  run.goTo(1);
  await run.settled();
  run.leave();
}

test.each([
  ["a trap that the other dialect lacks", "≪1.@", "v0"],
  ["a program that is lost in both", "1.", undefined],
  ["a program that is silent in both", "@", undefined],
  ["a sound program that is left halfway", "1.@", undefined, leaveHalfway],
])("the dialect to suggest for %s", async (_, source, expected, move = (run) => run.start()) => {
  const { client } = new TestWorkers();
  const run = new Run(signal({ ...NO_SETTINGS, name: "", language: "windy", source }), {
    engine: client,
    outputBytes: 99,
  });
  await move(run);
  await run.settled();
  const state = run.state.value;
  run.close();
  expect(wentBadly(state)).toBe(true);
  expect((await betterDialect(state, engine.languages[0].dialects, client))?.id).toBe(expected);
});
