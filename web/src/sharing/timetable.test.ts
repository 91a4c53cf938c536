import { expect, test } from "vitest";
import { TestWorkers } from "../engine/workers.test.helper.js";
import { NO_SETTINGS } from "../program/program.js";
import { timetableOf, timetableText } from "./timetable.js";

const program = { ...NO_SETTINGS, name: "", language: "windy", source: "#↓t1@\n 2\n @" };
const tableOf = (stretch) => timetableOf({ program, moment: {} }, stretch, new TestWorkers().client);

test("a stretch of a run has a row for each tick and a column for each pointer", async () => {
  expect(timetableText(await tableOf({ from: 1, to: 99 })).split("\n")).toEqual([
    "tick  IP 0          IP 1",
    "1     (2, 0) t []",
    "2     (3, 0) 1 []   (1, 0) ↓ []",
    "3     (4, 0) @ [1]  (1, 1) 2 []",
    "4                   (1, 2) @ [2]",
    "",
  ]);
});

test("a stretch that the run never reaches is refused", async () => {
  await expect(tableOf({ from: 50, to: 60 })).rejects.toThrow("no further than tick 5");
});
