import { readdirSync, readFileSync } from "node:fs";
import { LESSONS } from "../web/src/tour/lessons.js";
import { expect, Playground, test } from "./playground.js";

// What each lesson's hint says to do: keys that move the cursor, then palette keys.
const SOLUTIONS: Record<string, [keys: string, glyph?: string][]> = {
  arrow: [["ll", "↓"]],
  diagonal: [["ll", "↘"]],
  stack: [["ll", "*"]],
  string: [["liiH"]],
  branch: [["j5l", "_"]],
  loop: [["jl", "↑"]],
  gust: [["l", "≫"]],
  split: [["ll", "t"]],
  cell: [["l", ":"]],
  collision: [
    ["3jl", "→"],
    ["<Escape>gg03j5l", "←"],
  ],
};

const verdict = (app: Playground) => app.page.getByRole("status", { name: "Lesson status" });
const picker = (app: Playground) => app.page.getByRole("combobox", { name: "Lesson" });

async function solve(app: Playground, id: string) {
  for (const [keys, glyph] of SOLUTIONS[id]) {
    await app.program.focus();
    await app.type(keys);
    if (glyph) await app.key(glyph).click();
  }
}

test("each lesson fails as it opens, and passes once it is solved", async ({ app, page }) => {
  test.slow();
  await app.open();
  await app.button("Take the tour").click();
  for (const [i, { id, title, starter }] of LESSONS.entries()) {
    await test.step(title, async () => {
      await app.expectSource(starter);
      await app.button("Check").click();
      await expect(verdict(app)).toContainText("Not yet.");
      await solve(app, id);
      await app.button(i % 2 === 0 ? "Check" : "Run").click();
      await expect(verdict(app)).toHaveText("Passed.");
      await app.button(i + 1 < LESSONS.length ? "Next lesson" : "On to the examples").click();
    });
  }
  await expect(page.getByRole("dialog", { name: "Examples" })).toBeVisible();
});

test("the tour leaves the visitor's program alone, and keeps their progress and attempts", async ({ app, page }) => {
  await app.open("");
  await app.type("i99*.@<Escape>");
  await app.button("Take the tour").click();
  await app.expectSource(LESSONS[0].starter);
  await solve(app, "arrow");
  await app.button("Check").click();
  await expect(verdict(app)).toHaveText("Passed.");
  await app.button("Leave the tour").click();
  await app.expectSource("99*.@");

  await page.reload();
  await app.expectSource("99*.@");
  await app.button("Tour").click();
  await app.expectSource(LESSONS[1].starter);
  await picker(app).selectOption("1 of 10: The first arrow · done");
  await app.expectSource("7.↓\n\n  @\n");
  await app.button("Start over").click();
  await app.expectSource(LESSONS[0].starter);
  await page.getByRole("combobox", { name: "Language" }).selectOption("wierd");
  await app.button("Back to the lesson").click();
  await expect(app.button("Check")).toBeVisible();
});

test("in the narrowest window with two columns, the header's buttons and the grid have room", async ({ app, page }) => {
  await page.setViewportSize({ width: 861, height: 700 });
  await app.open();
  const [tour, run] = [await app.button("Take the tour").boundingBox(), await app.button("Run").boundingBox()];
  expect(tour.x + tour.width).toBeLessThanOrEqual(run.x);
  await app.button("Take the tour").click();
  await expect(app.button("Check")).toBeVisible();
  expect((await page.locator(".grid-canvas").boundingBox()).height).toBeGreaterThan(150);
});

test("the gallery has a picture and a line for each example, and opens one of another language", async ({
  app,
  page,
}) => {
  const examples = readdirSync("examples").flatMap(
    (folder) => JSON.parse(readFileSync(`examples/${folder}/cases.json`, "utf8")).cases,
  );
  await app.open();
  await app.button("Examples").click();
  const cards = page.getByRole("dialog").getByRole("listitem");
  await expect(cards).toHaveCount(examples.length);
  expect((await cards.allTextContents()).sort()).toEqual(
    examples.map(({ title, summary }) => `${title} ${summary}`).sort(),
  );
  const pictures = () =>
    cards.locator("canvas").evaluateAll((all) => new Set(all.map((each) => each.toDataURL())).size);
  await expect.poll(pictures).toBe(examples.length);

  await page
    .getByRole("region", { name: "Wildfire examples" })
    .getByRole("button", { name: /^Reverse/ })
    .click();
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("wildfire");
  await app.run();
  await expect(app.stdout).toHaveText("desserts");
});

test("a reload keeps the tour's place and what was open before it, and two tabs add their progress", async ({
  app,
  page,
  context,
}) => {
  await app.open("99*.@");
  const other = new Playground(await context.newPage());
  await other.open();
  for (const [tab, index] of [
    [app, 2],
    [other, 0],
  ]) {
    await tab.page.getByRole("button", { name: /^(Take the tour|Tour)$/ }).click();
    await picker(tab).selectOption({ index });
    await tab.expectSource(LESSONS[index].starter);
    await solve(tab, LESSONS[index].id);
    await tab.button("Check").click();
    await expect(verdict(tab)).toHaveText("Passed.");
  }
  await page.reload();
  await app.expectSource("67*.@\n");
  await expect(picker(app).getByRole("option", { name: /done/ })).toHaveText([/^1 of/, /^3 of/]);
  await expect(app.button("Check")).toBeVisible();
  await app.button("Leave the tour").click();
  await app.expectSource("99*.@");
});
