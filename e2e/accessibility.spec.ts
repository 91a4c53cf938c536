import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { encode, expect, test } from "./playground.js";

const SCREENS = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

/** The themes differ only in colour, so the dark one needs only the rules about that. */
async function audit(page: Page, what: string) {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode();
    if (colorScheme === "dark") axe.withRules(["color-contrast", "link-in-text-block"]);
    const { violations } = await axe.analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, `${what}, ${colorScheme}`).toEqual([]);
  }
}

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(`axe finds nothing on a ${screen}`, () => {
    test.use(options);
    test.slow();

    test("in the page, the debugger, the tour and the embed", async ({ app, page }) => {
      await app.open();
      await audit(page, "a first visit");
      await page.getByRole("button", { name: /take the tour/i }).click();
      await app.button("Check").click();
      await expect(page.getByRole("status", { name: "Lesson status" })).toContainText("Not yet");
      await audit(page, "the tour");
      await page.getByRole("button", { name: /^\d+ problem/ }).click();
      await audit(page, "the list of problems");
      await app.open("#v78t12x.@\n 9\n 5\n 4\n @", "&tick=8");
      await expect(app.runStatus).toContainText("tick 8");
      await audit(page, "the debugger");
      if (screen === "phone") await app.button("Tools").click();
      await app.button("Break here").click();
      await app.button("Breakpoints (1)").click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await audit(page, "the breakpoints");
      await app.open(`${"7".repeat(50)}@`, "&tick=45");
      await page.getByRole("button", { name: /^and \d+ more/ }).click();
      await expect(page.getByRole("dialog")).toContainText("7");
      await audit(page, "a pointer's memory");
      await app.open('# Counts.\n:top\nn += 1\nprint "n is " + n', "&lang=windmill&tick=3");
      await expect(app.runStatus).toContainText("tick 3");
      await audit(page, "the text editor");
      await page.goto(`embed.html#s=${encode("1.x&@")}&tick=9`);
      await expect(app.stdin).toBeVisible();
      await audit(page, "the embed");
    });

    test("in the dialogs", async ({ app, page }) => {
      await app.open("1.@");
      await app.key("2").click();
      for (const command of [
        "Examples",
        "My programs",
        "Options",
        "Opcode reference",
        "Embed and export",
        "keys",
        "Insert text",
      ]) {
        await app.type("<Control+k>");
        await page.getByRole("dialog").getByRole("combobox").fill(command);
        if (command === "Examples") await audit(page, "the command menu");
        await app.type("<Enter>");
        await expect(page.getByRole("dialog").getByRole("combobox")).toHaveCount(0);
        await expect(page.locator(".dialog-body > *").first()).toBeVisible();
        await audit(page, command);
        await app.type("<Escape>");
        await expect(page.getByRole("dialog")).toHaveCount(0);
      }
    });
  });
}

/** Starts to note what live regions say, as a screen reader would: not while they are busy, or hidden. */
async function listen(page: Page) {
  await page.evaluate(() => {
    window.heard = [];
    const regions = "output, [role=status], [role=log], [role=alert], [aria-live=polite]";
    new MutationObserver((changes) => {
      for (const { target } of changes) {
        const region = (target instanceof Element ? target : target.parentElement)?.closest(regions);
        if (region?.checkVisibility() && region.ariaBusy !== "true" && region.ariaLive !== "off")
          window.heard.push(region.textContent);
      }
    }).observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ["aria-busy"] });
  });
  return () => page.evaluate(() => window.heard.join("\n"));
}

test("a screen reader hears the cell under the cursor, and the result of a step", async ({ app, page }) => {
  await app.open("67*.@");
  const heard = await listen(page);
  await app.type("ll");
  await expect.poll(heard).toMatch(/\(2, 0\).*MUL multiplies the top two values/);
  await app.type("<F10><F10><F10>");
  await expect.poll(heard).toMatch(/tick 3/);
  await expect.poll(heard).toMatch(/IP 0.*\(3, 0\).*42/);
});
