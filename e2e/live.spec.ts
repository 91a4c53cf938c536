import { encode, expect, test } from "./playground.js";

/** Its two pointers pass the + two ticks apart. */
const MISS = "#↓t&:*1+↓\n 6\n 7\n *\n →      +\n         .\n          @";

const cell = (page) => page.getByRole("region", { name: "Cell" });
const note = (page) => page.locator(".note");
const liveNote = (page) => page.locator(".stdout .pane-head");

test("output and the stack at the cursor follow each key, with no Run", async ({ app, page }) => {
  await app.open("");
  await app.type("i67");
  await expect(cell(page).getByRole("row", { name: /IP 0/ })).toHaveText(/^2 IP 0 7 6/);
  await app.type("*.@");
  await expect(app.stdout).toHaveText("42");
  await expect(liveNote(page)).toContainText("live");
  await app.run();
  await expect(liveNote(page)).not.toContainText("live");
  await app.type("<Escape>0r2");
  await expect(app.stdout).toHaveText("14");
  await expect(app.runStatus).toHaveText("ready");
});

test("a live run never prompts, says where it stops, and can be turned off", async ({ app, page }) => {
  await app.open("1.&.→←");
  await expect(liveNote(page)).toContainText("needs input");
  await expect(app.program).toBeFocused();
  await app.stdin.fill("5");
  await expect(app.stdout).toHaveText("1 5");
  await expect(liveNote(page)).toContainText(/stopped after [\d,]+ ticks/);
  await app.button("Options").click();
  await page.getByLabel("Run the program as I type").uncheck();
  await app.type("<Escape>");
  await expect(app.stdout).toBeEmpty();
  await expect(cell(page)).toContainText("turned off");
});

test("typing a branch turns the cursor the way the run goes", async ({ app }) => {
  await app.open("");
  await app.type("i0|7.@");
  await app.expectSource("0|\n 7\n .\n @");
});

test("a missing : is found from the wrong output, without Step", async ({ app, page }) => {
  await app.open("& *1+.@", `&in=${encode("5")}`);
  await expect(app.stdout).toHaveText("1");
  await cell(page).getByRole("button", { name: "(2, 0)" }).click();
  await expect(cell(page).getByRole("row", { name: /IP 0/ })).toHaveText(/^2 IP 0 5 empty 0/);
  await app.stdout.click({ position: { x: 4, y: 10 } });
  for (const value of ["1", "0"]) await note(page).getByRole("button", { name: value, exact: true }).click();
  await expect(app.runStatus).toHaveText(/^tick 3\b/);
  await expect(note(page)).toContainText(/Follow: empty\s*5/);
  await expect(cell(page).getByRole("heading")).toContainText("Cell (2, 0)");
});

test("a miss is told in ticks, a visit opens the debugger, and a value there leads to its maker", async ({
  app,
  page,
}) => {
  await app.open(MISS, `&in=${encode("5")}`);
  const picture = () => page.locator(".grid-canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await expect(cell(page)).toContainText("IP 0 and IP 1 miss by 2 ticks");
  await app.type("4j8l");
  await expect(cell(page)).toContainText("IP 0 is here at tick 11, and IP 1 at tick 13. They miss by 2 ticks.");
  const plain = await picture();
  await app.button("Ticks").click();
  await expect.poll(picture).not.toBe(plain);
  await app.button("Debug at tick 13").click();
  await expect(app.runStatus).toHaveText(/^tick 13\b/);
  await app.pointers.getByRole("button", { name: /^42/ }).click();
  await expect(app.runStatus).toHaveText(/^tick 6\b/);
  await expect(note(page)).toContainText(/Follow: 6\s*7/);
});

test("variables are listed as numbers, at the end and at the debugger's tick", async ({ app, page }) => {
  await app.open("901p01g:*01p@");
  const variables = page.getByRole("list", { name: "Variables" }).getByRole("listitem");
  await expect(variables).toHaveText(["(0, 1) 81"]);
  await page.getByRole("textbox", { name: "Go to tick" }).fill("5");
  await app.type("<Enter>");
  await expect(variables).toHaveText(["(0, 1) 9"]);
});

test("a stretch of the run is copied as a table", async ({ app, page }) => {
  await app.open("12+.@");
  await app.button("Embed and export").click();
  await app.button("Copy as a table").click();
  await expect(page.getByRole("status", { name: "Export status" })).toHaveText("Copied ticks 0 to 4.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("2     (2, 0) + [2 1]");
});
