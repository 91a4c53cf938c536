// What a task needs must be on the screen of a phone, with its browser's bars, and not only in the document.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { encode, expect, type Playground, test } from "./playground.js";

const SMALL = { width: 360, height: 640 };
const SCREENS = [
  SMALL,
  { width: 390, height: 664 },
  { width: 320, height: 640 },
  { width: 664, height: 390 },
  { width: 844, height: 340 },
];

test.use({ viewport: SMALL, hasTouch: true, isMobile: true, deviceScaleFactor: 2 });

const example = (name: string) => readFileSync(`examples/windy/${name}.wnd`, "utf8");
const note = (page: Page) => page.getByRole("status", { name: "What happened" });

/** Runs in the page. A point is hit only where nothing clips or covers the element, and only on the screen. */
function whyHidden(element: Element): string[] {
  const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const edges = { left: [left + 2, y], right: [right - 2, y], top: [x, top + 2], bottom: [x, bottom - 2] };
  const faults = Object.entries(edges)
    .filter(([, point]) => !element.contains(document.elementFromPoint(...point)))
    .map(([edge]) => `its ${edge} edge is out of sight`);
  if (element.matches("output") && element.scrollHeight > element.clientHeight + 1) faults.push("its text is cut off");
  return faults;
}

async function expectInSight(...parts: Locator[]) {
  for (const part of parts) {
    const message = `${part} at ${JSON.stringify(part.page().viewportSize())}`;
    await expect.poll(() => part.evaluate(whyHidden), { message }).toEqual([]);
  }
}

async function onEachScreen(page: Page, check: () => Promise<void>) {
  for (const screen of SCREENS) {
    await page.setViewportSize(screen);
    await check();
    const scrolled = () => [document.documentElement.scrollWidth, document.documentElement.scrollHeight];
    expect(await page.evaluate(scrolled)).toEqual([screen.width, screen.height]);
  }
  await page.setViewportSize(SMALL);
}

/** Only a pointer is painted in its full colour. */
async function expectPointerDrawn(page: Page) {
  const isDrawn = (canvas: HTMLCanvasElement) => {
    const hex = getComputedStyle(canvas).getPropertyValue("--pointer-0").trim().slice(1);
    const [red, green, blue] = hex.match(/../g).map((byte) => Number.parseInt(byte, 16));
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    for (let i = 0; i < data.length; i += 4)
      if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) return true;
    return false;
  };
  await expect.poll(() => page.locator("canvas").evaluate(isDrawn)).toBe(true);
}

async function expectLargeButtons(page: Page) {
  // The timeline's marks are drawn on its slider, which is the target for a finger. Values on a stack are smaller than
  // other buttons, so that two whole stacks fit.
  const buttons = page.getByRole("button").and(page.locator(":not(.event, .value)"));
  const small = (all: HTMLElement[]) =>
    all.filter((each) => each.offsetWidth < 44 || each.offsetHeight < 44).map((each) => each.outerHTML);
  expect(await buttons.evaluateAll(small)).toEqual([]);
}

const transport = (app: Playground) => ["Restart", "Step back", "Step", "Play", "Continue"].map(app.button);

test("editing has no modes, and the arrows, the digits and the output are a tap away", async ({ app, page }) => {
  await app.open("");
  await expect(app.editorStatus).toContainText("INSERT");
  await onEachScreen(page, async () => {
    await expectInSight(app.key("↘"), app.button("Undo"), app.button("More"), app.button("Step"), app.stdout);
    await app.button("123 keys").tap();
    await expectInSight(app.key("0"), app.key("9"));
    await app.button("back to the first keys").tap();
  });
  for (const glyph of "9g") await app.key(glyph).tap();
  await app.button("⌫ backspace").tap();
  for (const glyph of ".@") await app.key(glyph).tap();
  await app.button("Run").tap();
  await expect(app.stdout).toHaveText("9");
  await expectLargeButtons(page);
});

test("stepping shows two whole stacks, the output, the buttons and all of a collision's note", async ({
  app,
  page,
}) => {
  await app.open(example("countdown"), "&tick=75");
  await expect(app.pointers).toHaveCount(2);
  await expect(app.key("↘")).toBeHidden();
  await onEachScreen(page, async () => {
    await expectInSight(...(await app.pointers.all()), app.stdout, app.runStatus, ...transport(app));
    await expectPointerDrawn(page);
  });
  await expectLargeButtons(page);

  await app.button("Tools").tap();
  await app.button("Continue").tap();
  await expect(note(page)).toContainText("collided");
  const tools = ["Back to breakpoint", "Break here", "Breakpoints", "Who wrote this?", "Heat map"].map(app.button);
  const fields = ["Go to cell", "Go to tick"].map((name) => page.getByRole("textbox", { name }));
  await onEachScreen(page, () => expectInSight(note(page), ...tools, ...fields, app.button("Step")));
});

test("a link and a move bring a pointer into view, and no remark covers the grid", async ({ app, page }) => {
  await app.open(example("primes"), "&tick=3393");
  await expectPointerDrawn(page);
  await app.button("Edit").tap();
  await expectInSight(page.locator(".remark"));
  const [remark, canvas] = await Promise.all([".remark", "canvas"].map((part) => page.locator(part).boundingBox()));
  expect(remark.y).toBeGreaterThanOrEqual(canvas.y + canvas.height);

  await app.open(`${"1$".repeat(200)}@`, "&tick=300");
  await onEachScreen(page, () => expectPointerDrawn(page));
  await page.setViewportSize({ width: 1440, height: 900 });
  await app.button("Restart").tap();
  await expect(app.runStatus).toContainText("tick 0");
  await expectPointerDrawn(page);
});

test("leaving the debugger far from the text comes back to it", async ({ app, page }) => {
  await app.open("1", "&max=9000&tick=5000");
  await expectPointerDrawn(page);
  await app.button("Debug").tap();
  await expectInSight(app.key("↘"));
  await page.locator(".grid-editor").tap({ position: { x: 60, y: 40 } });
  await expect(app.editorStatus).toContainText(/\(\d, 0\)/);
});

test("the chosen pane outlasts steps and prompts, over the last line of the output", async ({ app, page }) => {
  await app.open("1.55+,2.55+,3.&.@", "&tick=13");
  await app.button("stdout").tap();
  await app.button("stderr").tap();
  await app.button("Step").tap();
  await expect(app.stdout).toHaveText("1 2 3");
  await expectInSight(app.stderr, app.stdout);
  const belowView = (log: Element) => log.scrollHeight - log.scrollTop - log.clientHeight;
  await expect.poll(() => app.stdout.evaluate(belowView)).toBeLessThan(1);
  await app.button("Step").tap();
  await expect(app.stdin).toBeFocused();
  await onEachScreen(page, () => expectInSight(app.stdin, app.button("End input"), app.button("Stop")));
  await app.type("5<Enter>");
  await expect(app.runStatus).toContainText("tick 15");
  await expectInSight(app.stderr);
});

test("Edit brings the palette back at the same tick, and Step stays under the thumb", async ({ app }) => {
  await app.open("12+.@", "&tick=2");
  const step = await app.button("Step").boundingBox();
  await app.button("Edit").tap();
  await app.key("t").tap();
  await app.expectSource("t2+.@");
  await expect(app.runStatus).toContainText("tick 2");
  await expectInSight(app.key("↘"));
  expect(await app.button("Step").boundingBox()).toEqual(step);
  await app.button("Step").tap();
  await expect(app.pointers).toHaveCount(2);
});

test("the palette makes way at a prompt, where its keys would overwrite the program", async ({ app }) => {
  await app.open("&.@");
  await app.button("Run").tap();
  await expect(app.stdin).toBeFocused();
  await expect(app.key("9")).toBeHidden();
  await app.type("5<Enter>");
  await expectInSight(app.key("↘"), app.stdout);
});

test("each lesson has what it needs in view", async ({ app, page }) => {
  const lesson = (number: number) => page.getByRole("combobox", { name: "Lesson" }).selectOption({ index: number - 1 });
  const expectLesson = (...parts: Locator[]) =>
    onEachScreen(page, async () => {
      await expectInSight(page.locator(".task"), app.button("Check"), app.stdout, app.button("Step"), ...parts);
      // The ruler, and four rows of cells that can be read.
      expect((await page.locator("canvas").boundingBox()).height).toBeGreaterThanOrEqual(26 + 4 * 14);
    });
  await page.goto("./");
  await app.button("New to Windy? Take the tour").tap();
  await app.button("Hint").tap();
  await app.button("Run").tap();
  await expect(app.runStatus).toContainText("lost");
  await expectLesson(app.key("↓"), note(page));

  await lesson(5);
  await expect(app.stdin).toHaveValue("7");
  await app.button("Check").tap();
  const verdict = page.getByRole("status", { name: "Lesson status" });
  await expect(verdict).toContainText("Not yet.");
  await expectLesson(app.stdin, verdict, app.key("↓"));

  await lesson(9);
  await app.expectSource("#↓t1.↓\n 2\n .\n");
  await expectLesson(app.key("←"));
  for (const _ of [1, 2, 3]) await app.button("Step").tap();
  await expect(app.pointers).toHaveCount(2);
  await expectLesson(...(await app.pointers.all()));

  await lesson(10);
  const visit = page.getByRole("region", { name: "Cell" }).getByRole("row", { name: /IP 0/ });
  await expectInSight(visit, page.locator(".task"), app.stdout, app.key("←"));
});

test("a small embed keeps its program, its prompt and its link in view", async ({ app, page }) => {
  await page.goto(`embed.html#s=${encode("&&+.@")}&tick=3`);
  const parts = [page.locator("canvas"), app.stdin, app.button("End input"), page.getByRole("link")];
  for (const [width, height] of [
    [640, 212],
    [300, 150],
    [320, 212],
  ]) {
    await page.setViewportSize({ width, height });
    await expectInSight(...parts);
    await expectPointerDrawn(page);
  }
  await app.button("End input").tap();
  await expectInSight(...["Play", "Step back", "Step", "Restart"].map(app.button), page.getByRole("link"));
});

test("a long line does not shrink the text of an embed", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (...args) {
      this.canvas.dataset.font = this.font;
      fillText.apply(this, args);
    };
  });
  await page.goto(`embed.html#s=${encode(`print "${"long ".repeat(60)}"\nhalt = 1`)}&lang=windmill`);
  await expect(app.runStatus).toHaveText("tick 0");
  const font = await page.locator("canvas").getAttribute("data-font");
  expect(Number.parseFloat(font)).toBeGreaterThanOrEqual(12);
});
