import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { serve } from "../scripts/lib/serve.js";
import { BUDGET } from "../web/plugins/sizes.js";
import { encode, expect, Playground, test } from "./playground.js";

const installed = (page: Page) =>
  expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller), { timeout: 30_000 }).toBe(true);

/** A host of the test's own, which it can change or take down. */
async function host(folder: string) {
  cpSync("dist/site", folder, { recursive: true });
  return serve(folder, { port: 0, base: "/elsewhere/" });
}

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit, all of the site works with its host gone", async ({ page }, info) => {
    const app = new Playground(page);
    const { url, close } = await host(info.outputPath("site"));
    await page.goto(url);
    await installed(page).finally(close);
    const session = await page.context().newCDPSession(page);
    await session.send("Network.clearBrowserCache");

    await page.goto(`${url}?from=home`);
    await app.run();
    await app.button("Examples").click();
    await page.getByRole("button", { name: /^Spiral/ }).click();
    await app.run();
    await app.button("Embed and export").click();
    await Promise.all([page.waitForEvent("download"), app.button("Export SVG").click()]);
    await page.goto(`${url}embed.html#s=${encode("7.@")}`);
    await app.button("Play").click();
    await expect(app.stdout).toHaveText("7");
  });

  test("an update waits to be taken, and costs no draft", async ({ page }, info) => {
    const app = new Playground(page);
    const folder = info.outputPath("site");
    const { url, close } = await host(folder);
    try {
      await page.goto(`${url}#s=`);
      await installed(page);
      await app.program.focus();
      await app.type("i12+");
      const rewrite = (file: string, from: RegExp, to: string) =>
        writeFileSync(`${folder}/${file}`, readFileSync(`${folder}/${file}`, "utf8").replace(from, to));
      rewrite("index.html", /<title>/, "<title>Newer ");
      rewrite("sw.js", /(?<=url:"index.html",revision:")/, "newer");
      await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
      await expect(page.getByText("A new version of Windrose is ready.")).toBeVisible();
      await app.type(".@");
      await expect(page).not.toHaveTitle(/Newer/);
      await app.button("Reload").click();
      await expect(page).toHaveTitle(/Newer/);
      await app.expectSource("12+.@");
      // The service worker leaves to the host what it has no copy of.
      await page.goto(`${url}manual/`);
      await expect(page).toHaveTitle("The Windrose manual");
    } finally {
      close();
    }
  });
});

test("the browser finds a manifest that it can install", async ({ app, page, request, baseURL }) => {
  await app.open();
  const session = await page.context().newCDPSession(page);
  const { errors, data } = await session.send("Page.getAppManifest");
  const { display, start_url, icons } = JSON.parse(data);
  expect({ errors, display, start: new URL(start_url, baseURL).href }).toEqual({
    errors: [],
    display: "standalone",
    start: baseURL,
  });
  const preview = await page.locator('meta[property="og:image"]').getAttribute("content");
  for (const { src } of [...icons, { src: preview.split("/").at(-1) }])
    expect((await request.get(src)).headers()["content-type"]).toBe("image/png");
});

test("what a first visit really loads before Run works is within the budget", async ({ app, context, baseURL }) => {
  const files = new Set<string>();
  context.on("request", (request) => files.add(request.url().replace(`${baseURL}`, "") || "index.html"));
  await app.open();
  await app.run();
  expect([...files].join()).toMatch(/\.wasm/);
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/site/${file}`)).length, 0);
  expect(bytes).toBeLessThanOrEqual(BUDGET);
});

for (const name of ["index.html", "embed.html"]) {
  test(`the policy of ${name} allows only the site's own code and styles`, async ({ page }) => {
    await page.goto(name);
    const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toMatch(/'unsafe-|\*|https?:/);
    const obeyed = await page.evaluate(() => {
      const add = (tag: string, textContent: string) =>
        document.head.append(Object.assign(document.createElement(tag), { textContent }));
      add("script", "document.title = 'inline'");
      add("style", "body { order: 7 }");
      return { script: document.title === "inline", style: getComputedStyle(document.body).order === "7" };
    });
    expect(obeyed).toEqual({ script: false, style: false });
  });
}

test("a part that cannot load says so, and the page goes on", async ({ app, page }) => {
  await app.open();
  await page.route("**/Examples-*.js", (route) => route.abort());
  await app.button("Examples").click();
  await expect(app.alert).toContainText("did not load");
  await app.type("<Control+Enter>");
  await expect(app.runStatus).toContainText("exit 0");
});
