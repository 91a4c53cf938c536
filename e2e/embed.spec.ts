import { readFileSync } from "node:fs";
import { encode, expect, test } from "./playground.js";

const embed = (source: string, rest = "") => `embed.html#s=${encode(source)}${rest}`;

test("the snippet, pasted into another page, steps and plays the program", async ({ app, page, baseURL }) => {
  await app.open("1.2.@", "&max=99");
  await app.button("Embed and export").click();
  await app.button("Copy embed code").click();
  await expect(page.getByText("Embed code copied.")).toBeVisible();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page.getByRole("textbox", { name: "Embed code" })).toHaveValue(snippet);

  await page.route("**/blog.html", (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto("blog.html");
  const frame = page.frameLocator("iframe");
  const press = (name: string) => frame.getByRole("button", { name, exact: true }).click();
  const [status, stdout] = [frame.getByRole("status"), frame.getByRole("log", { name: "stdout" })];
  await expect(status).toHaveText("tick 0");
  await press("Step");
  await press("Step");
  await expect(stdout).toHaveText("1");
  expect(snippet).toMatch(new RegExp(`src="${baseURL}embed.html#z=[\\w-]+&[#\\w]+;max=99`));
  await press("Step back");
  await expect(status).toHaveText("tick 1");
  await expect(stdout).toBeEmpty();
  await press("Play");
  await expect(status).toHaveText("tick 5 · exit 0");
  await expect(stdout).toHaveText("1 2");
});

test("its link opens the playground at the same moment", async ({ app, page, context }) => {
  await page.goto(embed("1.2.@", "&tick=2"));
  await expect(app.runStatus).toHaveText("tick 2");
  await app.button("Step").click();
  const link = page.getByRole("link", { name: "Open in Windrose" });
  await expect(link).toHaveAttribute("href", /tick=3/);
  const [full] = await Promise.all([context.waitForEvent("page"), link.click()]);
  await expect(full.getByRole("status", { name: "Run status" })).toContainText("tick 3");
});

for (const language of ["windy", "wierd", "wildfire", "windmill"]) {
  test(`it plays the first ${language} example to its end`, async ({ app, page }) => {
    const read = (file: string) => readFileSync(`examples/${language}/${file}`, "utf8");
    const [example] = JSON.parse(read("cases.json")).cases;
    await page.goto(embed(read(example.source_file), `&lang=${language}`));
    await page.getByRole("combobox", { name: "Speed" }).selectOption("Fastest");
    await app.button("Play").click();
    await expect(app.runStatus).toContainText("exit 0");
    await expect(app.stdout).toHaveText(example.expected_stdout);
  });
}

test("it asks for input, and can pause an endless run", async ({ app, page }) => {
  await page.goto(embed("&:*.><"));
  await page.getByRole("combobox", { name: "Speed" }).selectOption("Fastest");
  await app.button("Play").click();
  await expect(app.runStatus).toContainText("waiting for input");
  await page.setViewportSize({ width: 400, height: 300 });
  await app.stdin.fill("12");
  await app.stdin.press("Enter");
  await expect(app.stdout).toHaveText("144");
  await app.button("Pause").click();
  await app.button("Restart").click();
  await expect(app.runStatus).toHaveText("tick 0");
});

test("a program and its output stay text", async ({ app, page }) => {
  const markup = "<img src=x onerror=reportError(1)>";
  await page.goto(embed(`print "${markup}"\nhalt = 1`, "&lang=windmill&tick=9"));
  await expect(app.stdout).toHaveText(markup);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("it never touches storage", async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
      Object.defineProperty(window, name, { get: () => reportError(new Error(`${name} was used`)) });
  });
  await page.goto(embed("1.@"));
  await app.button("Play").click();
  await expect(app.runStatus).toContainText("exit 0");
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
});

test("a damaged link gets an alert", async ({ app, page }) => {
  await page.goto("embed.html#z=AAAA");
  await expect(app.alert).toHaveText(/could not be opened: its program .* is cut short/);
});

test("Restart begins another game, which asks again", async ({ app, page }) => {
  await page.goto(embed("&.@", `&in=${encode("5\n")}&more=1&tick=3`));
  await expect(app.stdout).toHaveText("5");
  await app.button("Restart").click();
  await app.button("Play").click();
  await expect(app.runStatus).toContainText("waiting for input");
});
