// The test bench in the page. web/src/cases/bench.test.ts has the details.
import { readFileSync } from "node:fs";
import { encode, expect, test } from "./playground.js";

const statusOf = (page) => page.getByRole("status", { name: "Test status" });
const rowsOf = (page) => page.getByRole("region", { name: "Tests" }).getByRole("listitem");

test("tests are kept, typed, rerun, debugged, downloaded and shared as a challenge", async ({ app, page }) => {
  await app.open("&:*.@", `&in=${encode("7")}`);
  await expect(page.getByRole("status", { name: "Size" })).toHaveText("5 bytes · 5×1 · 5 ticks");
  await app.button("Keep as test").click();
  await expect(statusOf(page)).toHaveText("1 of 1 pass");
  await app.button("Add a test").click();
  await page.getByLabel("Input", { exact: true }).fill("2");
  await page.getByLabel("Expected").fill("4");
  await expect(statusOf(page)).toHaveText("2 of 2 pass");

  await app.program.focus();
  await app.type("llr+");
  await expect(statusOf(page)).toHaveText("1 of 2 pass");
  await rowsOf(page).first().getByRole("button").click();
  await expect(app.stdin).toHaveValue("7");
  await expect(rowsOf(page).first().getByRole("definition")).toHaveText(["49·", "14·"]);
  await app.button("Debug the first wrong character").click();
  await expect(app.runStatus).toContainText("tick 4");
  await app.button("Debug").click();

  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download the tests").click()]);
  expect(download.suggestedFilename()).toBe("shared.cases.json");
  const { cases } = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect(cases[0]).toEqual({ name: "test 1", stdin: "7", expected_stdout: "49 " });

  await app.button("Challenge link").click();
  await page.getByLabel("Task").fill("Print <b>the square</b>.");
  await app.button("Copy link").click();
  await expect(page.getByText("Challenge link copied.")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByRole("region", { name: "Challenge" })).toContainText("Print <b>the square</b>.");
  await expect(rowsOf(page)).toHaveCount(2);
  await rowsOf(page).first().getByRole("button").click();
  await expect(app.stdin).toHaveValue("7");
  await expect(app.button("Remove")).toBeHidden();
  await app.expectSource("");
});

test("a file of cases joins the open program, and a malformed one changes nothing", async ({ app, page }) => {
  const choose = (text: string) => app.openFile("a.cases.json", text);
  await app.open("1.@");
  await choose('\ufeff{"cases": [\r\n{"name": "one", "expected_stdout": "1 "}]}');
  await expect(statusOf(page)).toHaveText("1 of 1 pass");
  await choose('{"cases": [\n\n{"name": "two" "expected_stdout": ""}]}');
  await expect(app.alert).toContainText("line 3");
  await expect(rowsOf(page)).toHaveCount(1);
});

test("a puzzle is solved, and its attempt and score are there after a reload", async ({ app, page }) => {
  const openFirst = async () => {
    await app.button("Puzzles").click();
    await page.getByRole("button", { name: /^Warm front/ }).click();
    await expect(page.getByRole("region", { name: "Puzzle" })).toContainText("Fahrenheit");
  };
  await app.open();
  await openFirst();
  await app.program.focus();
  await app.type("i&9*5/48*+.@");
  await expect(page.getByRole("status", { name: "Score" })).toContainText("Solved 11 bytes");
  await page.getByRole("status", { name: "Size" }).getByRole("button").click();
  await expect(page.getByRole("row", { name: /visited_cells/ })).toContainText("11");
  await expect(page.getByRole("dialog")).toContainText("The smallest and quickest: 11 bytes");

  await app.open("@");
  await app.button("Puzzles").click();
  await expect(page.getByRole("dialog")).toContainText(/1 of \d+ solved/);
  await app.button("Close").click();
  await openFirst();
  await app.expectSource("&9*5/48*+.@");
});

test("a meeting is pinned from the Cell pane", async ({ app, page }) => {
  await app.open("#↓t1.↓\n 2\n .\n\n →   ←");
  await app.type("4j4l");
  await app.button("Pin as a test").click();
  await expect(rowsOf(page)).toContainText("pointers 0 and 1 meet");
  await expect(statusOf(page)).toHaveText("1 of 1 pass");
});
