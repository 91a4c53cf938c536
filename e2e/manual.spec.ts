// The manual in a browser. manual/site.test.js follows its links, and docs/docs.test.js runs its examples.
import AxeBuilder from "@axe-core/playwright";
import { expect, Playground, test } from "./playground.js";

test("Help leads to the manual, whose example plays, and opens in the playground", async ({ app, page, context }) => {
  await app.open();
  await app.button("Help").click();
  for (const name of ["all the rules", "its source"]) {
    const href = await page.getByRole("link", { name }).getAttribute("href");
    if (!URL.canParse(href)) await expect(await page.request.get(href)).toBeOK();
  }
  const [manual] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("link", { name: "Manual" }).click(),
  ]);
  const embed = manual.frameLocator("iframe").first();
  await embed.getByRole("button", { name: "Play" }).click();
  await expect(embed.getByRole("log", { name: "stdout" })).toHaveText("42");
  const [opened] = await Promise.all([context.waitForEvent("page"), embed.getByRole("link").click()]);
  await new Playground(opened).expectSource("67*↘\n    →.@");
});

test("a phone can browse and search the manual, and axe finds nothing", async ({ app, page, baseURL }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await page.goto("manual/");
  await app.button("Contents").click();
  await page.getByRole("navigation", { name: "Contents" }).getByRole("link", { name: "Hosting" }).click();
  await expect(page).toHaveURL(`${baseURL}manual/hosting.html`);
  await expect(app.button("Search")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);

  await app.button("Search").click();
  await page.getByRole("dialog").locator("input").fill("Wildfire");
  await page.getByRole("dialog").getByRole("link", { name: "Wildfire", exact: true }).first().click();
  await expect(page).toHaveURL(new RegExp(`^${baseURL}manual/wildfire.html`));

  await app.button("Search").click();
  const box = page.getByRole("dialog").locator("input");
  await box.fill("zzqx");
  await expect(page.getByRole("dialog")).toContainText("No results");
  await box.fill("≫");
  await box.press("Enter");
  await expect(page).toHaveURL(`${baseURL}manual/windy.html#GUST`);
});
