import { Text } from "@codemirror/state";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { problemAt, rangesOf } from "./problems.js";

const engine = await load();

test("a problem that spans lines covers all of them, and nothing after", () => {
  const song = "title: Gale\nbpm: 90\n---\n1.@";
  const analysis = engine.analyse(song);
  expect(rangesOf(Text.of(song.split("\n")), analysis, "grid")).toMatchObject([{ from: 0, to: song.indexOf("1.@") }]);
  expect([0, 1, 2, 3].map((y) => problemAt(analysis, { x: 2, y }) !== undefined)).toEqual([true, true, true, false]);
});
