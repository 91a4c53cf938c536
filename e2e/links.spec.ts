import { encode, expect, test } from "./playground.js";

test("share and reopen", async ({ app, page }) => {
  await app.open("");
  await app.type("i&↘.@");
  await app.stdin.fill("5");
  expect(await app.sharedSource()).toBe("&↘\n  .\n   @");
  expect(await app.share()).toEqual({ z: expect.any(String), in: encode("5"), check: expect.any(String) });
  await expect(page.getByText("Link copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());
  await page.goto("about:blank");
  await page.goto(link);
  await app.run();
  await expect(app.stdout).toHaveText("5");
});

test("a changed fragment opens without a reload, and an empty input ends", async ({ app, page }) => {
  await app.open("1.@");
  await page.evaluate((source) => location.assign(`#s=${source}&in=&bpm=120`), encode("&.@"));
  await app.expectSource("&.@");
  await app.run();
  await expect(app.stdout).toHaveText("-1");
});

// Prints until the step limit, as often as the wind blows east.
const GALE = "↓ ↘↓↙\n→ →~.←\n  ↗↑↖";

test("a seed above 2^53 is kept whole, and debugging gives what running gave", async ({ app }) => {
  const outputs = [];
  for (const seed of ["9007199254740992", "9007199254740993"]) {
    await app.open(GALE, `&seed=${seed}&max=400`);
    await app.run(124);
    outputs.push(await app.stdout.textContent());
    expect((await app.share()).seed).toBe(seed);
  }
  expect(outputs[0]).not.toBe(outputs[1]);
  await app.button("Restart").click();
  await expect(app.runStatus).toContainText("tick 0");
  await app.button("Continue").click();
  await expect(app.runStatus).toContainText("exit 124");
  expect(await app.stdout.textContent()).toBe(outputs[1]);
});

test("a run that used ~ shares the seed it drew", async ({ app }) => {
  await app.open(GALE, "&max=400");
  await app.run(124);
  const output = await app.stdout.textContent();
  await app.open(GALE, `&max=400&seed=${(await app.share()).seed}`);
  await app.run(124);
  expect(await app.stdout.textContent()).toBe(output);
});

test("a damaged link gets an alert, and the draft is untouched", async ({ app, page }) => {
  await app.open("");
  await app.type("i1.@");
  await page.goto("about:blank");
  await page.goto("./#s=4oaSM");
  await expect(app.alert).toContainText("cut short");
  await app.expectSource("1.@");
});

test("a ~ that the program wrote itself shares its seed, and a run without chance shares none", async ({ app }) => {
  await app.open('"}"1+90p', "&max=20");
  await app.run(124);
  expect((await app.share()).seed).toMatch(/^\d+$/);
  await app.open("1.@~");
  await app.run();
  expect((await app.share()).seed).toBeUndefined();
});

test("input that has been cleared is neither shared nor debugged", async ({ app }) => {
  await app.open("&.@");
  await app.stdin.fill("5");
  await app.run();
  await app.stdin.fill("");
  expect((await app.share()).in).toBeUndefined();
  await app.button("Continue").click();
  await expect(app.runStatus).toContainText("waiting for input");
});

test("answers that came with a link are shown, and serve one run", async ({ app, page }) => {
  await app.open("&.@", `&in=${encode("5\n")}&more=1`);
  await expect(page.getByText("sent: 5")).toBeVisible();
  await app.run();
  await expect(app.stdout).toHaveText("5");
  await app.button("Run").click();
  await expect(app.runStatus).toContainText("waiting for input");
});

test("a reload after Share goes on with the same saved program", async ({ app, page }) => {
  await app.open("");
  await app.type("i1.@");
  await app.share();
  await page.reload();
  await expect(app.program).toBeFocused();
  await app.type("r2");
  await app.button("My programs").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
});

test("a breakpoint's bad condition in a link gets an alert", async ({ app }) => {
  await app.open("1.@", `&bp=cell.1.0.${encode("wat")}`);
  await expect(app.alert).toContainText("bad condition: expected top, depth, ip, printed or hits at 'wat'");
});

test("Back and Forward return to each program, and nothing of one outlives it", async ({ app, page }) => {
  await app.open("");
  await app.type("i1.@<Escape>");
  await app.expectSource("1.@");
  await page.goto(`./#s=${encode("2.@")}`);
  await app.expectSource("2.@");
  await page.getByRole("textbox", { name: "Go to tick" }).fill("2");
  await app.program.focus();
  await app.paste("3\n4");
  await expect(app.button("Replace the whole program")).toBeVisible();
  await page.goBack();
  await app.expectSource("1.@");
  await expect(app.button("Replace the whole program")).toHaveCount(0);
  await expect(page.getByRole("textbox", { name: "Go to tick" })).toHaveValue("");
  await page.goForward();
  await app.expectSource("3.@\n4");
});

test("the address loses its link when the input changes", async ({ app, page }) => {
  await app.open("&.@");
  await app.share();
  await app.stdin.fill("5");
  await expect(page).not.toHaveURL(/#/);
  await page.reload();
  await app.expectSource("&.@");
  await expect(app.stdin).toHaveValue("5");
});

test("the official playground gets a bare link, however long the program", async ({ app, page }) => {
  const source = "1.@\n".repeat(500);
  await app.open(source, "&seed=7");
  await app.button("Embed and export").click();
  const link = page.getByRole("link", { name: "Open it there" });
  await expect(link).toHaveAttribute("href", `https://windy.sisobus.com/#s=${encode(source)}`);
});
