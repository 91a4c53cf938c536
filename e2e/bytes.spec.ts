import { readFileSync } from "node:fs";
import { encode, expect, test } from "./playground.js";

/** Prints its input, and then ends. */
const ECHO = ">?:1+#v_@\n^    ,<";
/** Prints the code of each character of its input. */
const CODES = ">?:1+#v_@\n^    .<";

const labels = (log) => log.locator("[data-label]").evaluateAll((marks) => marks.map((mark) => mark.dataset.label));

async function copyAll({ page, stdout }) {
  await stdout.evaluate((log) => getSelection().selectAllChildren(log));
  await page.keyboard.press("Control+c");
  return page.evaluate(() => navigator.clipboard.readText());
}

test("control characters are marked and colours drawn, and the text and its copy stay whole", async ({ app, page }) => {
  const text = `a\x07\u202eb\x1b[31mred\x1b[0m ${"word ".repeat(9000)}end`;
  await app.open(ECHO, `&in=${encode(text)}`);
  await app.run();
  expect(await app.stdout.textContent()).toBe(text);
  expect(await copyAll(app)).toBe(text);
  await app.stdout.press("Home");
  await expect.poll(() => labels(app.stdout)).toEqual(["BEL", "U+202E"]);
  await expect(app.stdout.getByText("red")).toHaveCSS("color", "rgb(205, 49, 49)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(app.stdout.getByText("red")).toHaveCSS("color", "rgb(218, 101, 101)");
  await app.stdin.fill("a\x07b\x1b[1mc");
  await app.run();
  await expect(app.stdout).toHaveText("a\x07b\x1b[1mc");
  expect(await copyAll(app)).toBe("a\x07b\x1b[1mc");
  for (const part of [app.stdout, app.stderr, app.stdin, page.getByRole("group", { name: "Palette" })])
    await expect(part).toHaveAttribute("translate", "no");
});

test("an embed marks control characters too", async ({ app, page }) => {
  await page.goto(`embed.html#s=${encode('"a",,"b",@')}&tick=99`);
  await expect(app.stdout).toHaveText("a\0b");
  expect(await labels(app.stdout)).toEqual(["NUL"]);
});

test("straight after Run, a click on a mark or on a byte goes to the tick that printed it", async ({ app, page }) => {
  await app.open('"a",,"b",@');
  await app.run();
  await app.stdout.locator("[data-label=NUL]").click();
  await expect(app.runStatus).toHaveText(/^tick 5\b/);
  await app.button("Hex output").click();
  const hex = page.getByRole("group", { name: "stdout in hex" });
  await expect(hex).toHaveText("000000 61 00 a·");
  await expect(app.stdout).toHaveText("a\0");
  await hex.getByText("61 00").click({ position: { x: 14, y: 6 } });
  await expect(app.runStatus).toHaveText(/^tick 4\b/);
});

test("the keyboard chooses a character and goes to its tick, in the debugger too", async ({ app, page }) => {
  await app.open('"c→é",,,@');
  await app.run();
  await app.stdout.focus();
  await app.type("<ArrowLeft><ArrowLeft>");
  await expect(page.getByText("Byte 2. Enter goes to its tick.")).toBeVisible();
  await app.type("<Enter>");
  await expect(app.stdout).toHaveText("é→");
  await app.type("<ArrowRight><Enter>");
  await expect(app.runStatus).toHaveText(/^tick 6\b/);
});

test("of a flood of combining marks, only the end is drawn, and it is in view", async ({ app }) => {
  await app.open('>"\u0301",v\n^    <', "&tick=800000");
  await expect(app.stdout.locator("[data-label]").last()).toBeInViewport();
  expect((await app.stdout.textContent()).length).toBeGreaterThan(50_000);
  expect(await app.stdout.locator("[data-label]").count()).toBeLessThan(2000);
});

test("a flood of output keeps a tail, says so, and can be downloaded whole", async ({ app, page }) => {
  await app.open(">1+:.v\n^    <", "&max=6000000");
  await app.run(124);
  await expect(page.getByText(/^last \d+ KiB of 3 MiB$/)).toBeVisible();
  const tail = await app.stdout.textContent();
  expect([tail.length <= 128 * 1024, tail.slice(-14)]).toEqual([true, "499999 500000 "]);
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download all").click()]);
  const whole = Array.from({ length: 500_000 }, (_, index) => `${index + 1} `).join("");
  expect(readFileSync(await download.path(), "utf8") === whole).toBe(true);
});

test("pasted carriage returns are kept through later edits, or can be dropped", async ({ app, page }) => {
  await app.open(CODES);
  await app.stdin.focus();
  await app.paste("a\r\nb\r");
  await app.type("c");
  await expect(page.getByText("6 characters · with CR")).toBeVisible();
  await app.run();
  await expect(app.stdout).toHaveText("97 13 10 98 13 99");
  await app.stdin.focus();
  await app.paste("\r\n");
  await app.button("Use line feeds").last().click();
  await app.run();
  await expect(app.stdout).toHaveText("97 10 98 10 99 10");
});

test("bytes typed in hex are saved and shared, and a slip is named", async ({ app, page }) => {
  await app.open(CODES);
  await app.button("Hex input").click();
  await app.stdin.fill("00 0dFF");
  await app.type(" g");
  await expect(page.getByText("'g', after byte 3, is not a hex digit.")).toBeVisible();
  await app.type("<Backspace>");
  expect((await app.share()).inbytes).toBe("AA3_");
  await page.reload();
  await expect(app.stdin).toHaveValue("00 0d ff");
  await app.run();
  await expect(app.stdout).toHaveText(/^0 13 \d+ $/);
});

test("at a prompt, hex sends its bytes and no line feed", async ({ app }) => {
  await app.open(CODES);
  await app.button("Run").click();
  await expect(app.stdin).toBeFocused();
  await app.button("Hex input").click();
  await app.type("c3<Enter>a9 0d<Enter>");
  await app.button("End input").click();
  await expect(app.stdout).toHaveText("233 13");
});

test("a long input from a link is shown in part and used whole", async ({ app, page }) => {
  await app.open("0>?1+#v_.@\n ^+1  <", `&in=${encode("a\n".repeat(100_000))}`);
  await expect(page.getByText("the start of 200,000 characters")).toBeVisible();
  await expect(app.stdin).toHaveValue("a\n".repeat(500));
  await app.run();
  await expect(app.stdout).toHaveText("200000");
  await app.button("Clear").click();
  await app.stdin.fill("ab");
  await app.run();
  await expect(app.stdout).toHaveText("2");
});
