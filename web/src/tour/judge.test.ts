import { expect, test } from "vitest";
import { TestWorkers } from "../engine/workers.test.helper.js";
import { faultOf } from "./judge.js";
import { LESSONS } from "./lessons.js";

const { client } = new TestWorkers();
const judge = (id: string, source: string) =>
  faultOf(
    LESSONS.find((lesson) => lesson.id === id),
    source,
    client,
  );

test.each([
  ["arrow", "7.v\n  @"],
  ["stack", "58*2+.@"],
  ["collision", "#↓t1.↓\n 2\n .\n\n →   ←"],
])("%s accepts a solution other than the hint's", async (id, source) => {
  expect(await judge(id, source)).toBeUndefined();
});

test.each([
  ["arrow", "7.@↓", "It gets there without an arrow. Use one."],
  ["arrow", "7.", "It prints `7` and is still going after 2000 ticks. It has to end."],
  ["stack", "@", "It prints nothing, not `42`."],
  ["string", '"Hi",,@', "It prints `iH`, not `Hi`."],
  ["branch", '"Y",@', "Given 0, it prints `Y`, not `N`."],
  ["loop", "3.2.1.@", "Given 1, it prints `3 2 1`, not `1`."],
  ["gust", "8.@", "It never speeds up. Use a gust."],
  ["gust", "≪", expect.stringMatching(/^It exits with 134, not 0: /)],
  ["split", "1.2.@", "One IP does all the work. Split it."],
  ["collision", "#↓t1.@\n 2\n .\n @", "An IP ends at an `@`. Let a collision end them all."],
])("%s says what is wrong with %j", async (id, source, fault) => {
  expect(await judge(id, source)).toEqual(fault);
});
