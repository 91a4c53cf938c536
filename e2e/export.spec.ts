import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import MarkdownIt from "markdown-it";
import { encode, expect, type Playground, test } from "./playground.js";

const BENT = "1.↘\n\n    @";
const [WHITE, ROUTE] = ["255,255,255", "231,240,251"];

async function exported(app: Playground, format: string) {
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button(`Export ${format}`).click()]);
  expect(file.suggestedFilename()).toBe(`shared.${format.toLowerCase()}`);
  return readFile(await file.path());
}

async function openMenu(app: Playground, source: string, rest = "", fields: Record<string, string> = {}) {
  await app.open(source, rest);
  await app.button("Embed and export").click();
  for (const [name, value] of Object.entries(fields)) await app.page.getByRole("textbox", { name }).fill(value);
}

/** Decodes a picture as the browser does. `colours` has each frame's colour at each of `points`. */
function decode(page: Page, bytes: Buffer, type: string, points: number[][] = []) {
  const inPage = async ([base64, type, points]) => {
    const decoder = new ImageDecoder({ data: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)), type });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const found = { size: [], colours: [] };
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      found.size = [image.displayWidth, image.displayHeight];
      const context = new OffscreenCanvas(...found.size).getContext("2d", { willReadFrequently: true });
      context.drawImage(image, 0, 0);
      image.close();
      found.colours.push(points.map(([x, y]) => context.getImageData(x, y, 1, 1).data.slice(0, 3).join()));
    }
    return found;
  };
  return page.evaluate(inPage, [bytes.toString("base64"), type, points]);
}

const status = (app: Playground) => app.page.getByRole("status", { name: "Export status" });

test("a post shows the program as text, and its link opens the program at its start", async ({ app, page }) => {
  const source = "\n\n→1.@\t```\n```\n</pre><b>&amp;<nowiki>";
  await openMenu(app, source, `&in=${encode("12")}&tick=2`);
  const copied = async (name: string) => {
    await app.button(`Copy as ${name}`).click();
    await expect(page.getByText(`${name} copied.`)).toBeVisible();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const [answer, wiki] = [await copied("Golf answer"), await copied("MediaWiki")];
  const publish = async (body: string) => {
    await page.route("**/post.html", (route) => route.fulfill({ contentType: "text/html; charset=utf-8", body }));
    await page.goto("post.html");
    expect(await page.locator("pre").allTextContents()).toEqual([`${source}\n`]);
  };
  // MediaWiki hands an escaped <pre> to the browser as it is.
  await publish(wiki);
  await publish(new MarkdownIt({ html: true }).render(answer));
  await expect(page.getByRole("heading")).toHaveText(`Windy, ${Buffer.byteLength(source)} bytes`);
  await page.getByRole("link", { name: "Try it in Windrose" }).click();
  await app.expectSource(source);
  await expect(app.stdin).toHaveValue("12");
  expect(page.url()).not.toContain("tick=");
});

test("a post that the browser will not copy is selected, to be copied by hand", async ({ app, page }) => {
  await openMenu(app, "print 1", "&lang=windmill");
  await page.evaluate(() => {
    navigator.clipboard.write = () => Promise.reject(new Error("refused"));
  });
  await app.button("Copy as Markdown").click();
  const box = page.getByRole("textbox", { name: "Markdown" });
  await expect(box).toBeFocused();
  expect(
    await box.evaluate(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd)),
  ).toMatch(/^## shared\n\n```windmill\nprint 1\n```\n\n\[Windmill\].*, 7 bytes\. .*lang=windmill.*\n$/);
});

test("an SVG holds the route, and the program as text, whatever it says", async ({ app, page }) => {
  const comment = '</text><script>a&b"]]>😀';
  await openMenu(app, `${BENT}\n${comment}\n\u0001\uffff`);
  const svg = `${await exported(app, "SVG")}`;
  await page.route("**/picture.svg", (route) => route.fulfill({ contentType: "image/svg+xml", body: svg }));
  await page.goto("picture.svg");
  await expect(page.locator("parsererror, script")).toHaveCount(0);
  expect(await page.locator("text").allTextContents()).toEqual(["1.↘", "@", comment, "▯▯"]);
  const onRoute = (x: number, y: number) =>
    page
      .locator(".route")
      .evaluate((path, at) => path.isPointInStroke(new DOMPoint(...at)), [36 + 24 * x, 36 + 24 * y]);
  expect([await onRoute(3, 1), await onRoute(1, 1)]).toEqual([true, false]);
  expect(await page.evaluate(async () => (await document.fonts.load('9px "Windrose Mono"', "a≫")).length)).toBe(2);
});

test("a PNG shows the route", async ({ app, page }) => {
  await openMenu(app, BENT);
  const middleOf = (x: number, y: number) => [72 + 48 * x, 72 + 48 * y];
  expect(await decode(page, await exported(app, "PNG"), "image/png", [middleOf(3, 1), middleOf(1, 1)])).toEqual({
    size: [7 * 48, 5 * 48],
    colours: [[ROUTE, WHITE]],
  });
});

test("a program too large for a picture is refused, with the reason", async ({ app }) => {
  await openMenu(app, `@${" ".repeat(20_000)}.`);
  await app.button("Export PNG").click();
  await expect(app.alert).toHaveText(/No PNG was made: the program, at 20002 by 1 cells, is too large/);
});

test("a GIF has a frame for each tick of its stretch, in which the pointer moves", async ({ app, page }) => {
  await openMenu(app, "          @", "", { "First tick": "2", "Last tick": "4" });
  const topEdges = [2, 3, 4].map((x) => [48 + 32 * x, 33]);
  const { colours } = await decode(page, await exported(app, "GIF"), "image/gif", topEdges);
  expect(
    colours.map((frame) =>
      frame
        .map((colour) => colour !== WHITE)
        .map(Number)
        .join(""),
    ),
  ).toEqual(["100", "010", "001"]);
  await expect(status(app)).toHaveText("Saved ticks 2 to 4.");
});

test("a GIF stops where the run does", async ({ app, page }) => {
  await openMenu(app, "print 1\nhalt = 1", "&lang=windmill");
  const { colours } = await decode(page, await exported(app, "GIF"), "image/gif");
  await expect(status(app)).toHaveText(`Saved ticks 0 to ${colours.length - 1}, where the run ends.`);
});

test("a long GIF shows its progress, and can be cancelled", async ({ app, page }) => {
  await openMenu(app, "→1+↓\n↑  ←", "", { "Last tick": "9000000000000" });
  await app.button("Export GIF").click();
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  const workers = page.workers().length;
  await app.button("Cancel").click();
  await expect(status(app)).toHaveText("Cancelled.");
  await expect.poll(() => page.workers().length).toBe(workers - 1);
});

test("a stretch that makes no sense is refused, with the reason", async ({ app, page }) => {
  await openMenu(app, "1.@", "", { "First tick": "9", "Last tick": "x" });
  await app.button("Export GIF").click();
  await expect(status(app)).toContainText("Last tick is 'x', but must be a whole number from 9");
  await page.getByRole("textbox", { name: "Last tick" }).fill("20");
  await app.button("Export GIF").click();
  await expect(status(app)).toContainText("the run gets no further than tick 3");
});
