// Editing along the route, with the real workers. The model's tests have the details.
import { expect, holdRequests, test } from "./playground.js";

const NEAR_MISS = "#↓t&:*1+↓\n 6\n 7\n *\n →      +\n         .\n          @";
const WHOLE_LIBRARY = /assets\/lib-.*\.js/;

test("I types into the route, and a breakpoint moves with its cell", async ({ app }) => {
  await app.open("12+.@");
  await app.type("3l<F9>hI3*<Escape>");
  await app.expectSource("12+3*.@");
  await app.button("Debug").click();
  await app.button("Continue").click();
  await expect(app.runStatus).toContainText("tick 5");
});

test("the Cell pane makes two pointers meet", async ({ app, page }) => {
  await app.open(NEAR_MISS, "&in=NQ");
  await page.getByRole("region", { name: "Cell" }).getByRole("button", { name: "(8, 4)" }).click();
  await app.button("Make them meet").click();
  await expect(app.stdout).toHaveText("68 ");
});

test("a route that leaves the program is connected with the mouse", async ({ app, page }) => {
  await app.open("1\n\n\n    .@");
  await app.button("Connect it").click();
  await page.getByRole("textbox", { name: "Ticks to take" }).fill("12");
  await expect(page.getByRole("form", { name: "Connection" })).toContainText("(0, 0) to (4, 3) takes 12 ticks.");
  await app.button("Connect").click();
  await expect(app.stdout).toHaveText("1 ");
});

test("keys are kept while the whole library is on its way", async ({ app, page, context }) => {
  const release = await holdRequests(context, WHOLE_LIBRARY);
  await app.open("1.@");
  await app.type("I2+<Escape>");
  await expect(page.getByText("Your keys are kept")).toBeVisible();
  release();
  await app.expectSource("12+.@");
});

test("if the whole library does not load, the page says so and goes on", async ({ app, page, context }) => {
  await context.route(WHOLE_LIBRARY, (route) => route.abort());
  await app.open("1.@");
  await app.type("Xr2");
  await expect(page.getByText("did not load")).toBeVisible();
  await app.expectSource("2.@");
});

test("a dragged block keeps its routes, and composed code makes way", async ({ app, page }) => {
  await app.open("");
  await app.paste("1   2+   .@");
  await app.type("4lvl");
  const box = await page.locator(".grid-canvas").boundingBox();
  const [x, y] = [box.x + 31 + 24 * 4.5, box.y + 26 + 12];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 24 * 3);
  await page.mouse.up();
  await app.type("<Escape>gn");
  await expect(app.editorStatus).toContainText("(5, 3)");
  await page.getByRole("textbox", { name: "Number" }).fill("42");
  await app.type("<Enter>");
  await expect(app.program).toBeFocused();
  await app.type("I*");
  await expect(app.stdout).toHaveText("126 ");
});
