import { signal } from "@preact/signals";
import { expect, test } from "vitest";
import { engine, TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { betterDialect, wentBadly } from "./dialects.js";
import { Run } from "./run.js";

test.each([
  ["a trap that the other dialect lacks", "≪1.@", "v0"],
  ["a program that is lost in both", "1.", undefined],
  ["a program that is silent in both", "@", undefined],
])("the dialect to suggest for %s", async (_, source, expected) => {
  const { client } = new TestWorkers();
  const run = new Run(signal({ ...NO_SETTINGS, name: "", language: "windy", source }), {
    engine: client,
    outputBytes: 99,
  });
  run.start();
  await run.settled();
  const state = run.state.value;
  run.close();
  expect(wentBadly(state)).toBe(true);
  expect((await betterDialect(state, engine.languages[0].dialects, client))?.id).toBe(expected);
});
