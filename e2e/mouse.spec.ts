// The page without a keyboard, and the keyboard after a click.
import { expect, test } from "./playground.js";

test("erase, undo, redo, blocks and every other command can be reached with the mouse alone", async ({ app, page }) => {
  await app.open("12\n34");
  await expect(app.button("Undo")).toBeDisabled();
  await app.button("Erase").click();
  await app.expectSource(" 2\n34");
  await app.button("Undo").click();
  await app.expectSource("12\n34");
  await app.button("Redo").click();
  await app.expectSource(" 2\n34");
  await app.button("Commands").click();
  await page.getByRole("option", { name: /Select the whole program/ }).click();
  await app.button("Flip left to right").click();
  await app.expectSource("2\n43");
});

test("typing goes on after a click on Run or on a notice, and Ctrl+Z works from any button", async ({ app }) => {
  await app.open("");
  await app.type("i1.@");
  await app.run();
  await app.button("Share").click();
  await app.button("Dismiss").click();
  await app.type("7");
  await app.expectSource("1.@7");
  await app.button("Step").click();
  await app.type("<Control+z>");
  await app.expectSource("");
});

test("the command menu finds commands by the words that people use, and does not list itself", async ({
  app,
  page,
}) => {
  await app.open("@");
  await app.type("<Control+k>");
  const [search, options] = [
    page.getByRole("combobox", { name: "Command" }),
    page.getByRole("listbox").getByRole("option"),
  ];
  for (const word of ["gust", "speed", "help", "save", "rename"]) {
    await search.fill(word);
    await expect(options.first()).toBeVisible();
  }
  await search.fill("command menu");
  await expect(options).toHaveCount(0);
  await search.fill("help rules");
  await app.type("<Enter>");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText(/empty stack/);
  await expect(page.getByRole("link", { name: "its own description" })).toHaveAttribute("href", /^https:/);
});

test("a run that fails offers a dialect in which it ends well", async ({ app, page }) => {
  await app.open("≪1.@");
  await app.run(134);
  await app.button("Use that dialect").click();
  await expect(app.stdout).toHaveText("1");
  await expect(page.getByRole("combobox", { name: "Dialect" })).toHaveValue("v0");
});

test("a click on the output straight after Run goes to the tick that printed it", async ({ app }) => {
  await app.open('"ba",,@');
  await app.run();
  await app.stdout.click({ position: { x: 4, y: 10 } });
  await expect(app.runStatus).toHaveText(/^tick 5/);
});

test("the second click of a double click does not go through a dialog that the first has closed", async ({
  app,
  page,
}) => {
  await app.open("1.@");
  await app.button("Options").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  const key = await page.locator(".palette .key", { hasText: "7" }).boundingBox();
  // Both presses are given the same time, so a slow machine cannot part them.
  const devtools = await page.context().newCDPSession(page);
  const at = { x: key.x + 9, y: key.y + 9, button: "left", timestamp: Date.now() / 1000 };
  for (const clickCount of [1, 2])
    for (const type of ["mousePressed", "mouseReleased"])
      await devtools.send("Input.dispatchMouseEvent", { ...at, type, clickCount });
  await expect(page.getByRole("dialog")).toBeHidden();
  await app.key("9").click();
  await app.expectSource("9.@");
});
