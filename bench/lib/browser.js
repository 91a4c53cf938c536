import { join } from "node:path";
import { serve } from "../../scripts/lib/serve.js";
import { root } from "../../scripts/lib/shell.js";
import { chromium, systemChromium } from "../../scripts/lib/toolchain.js";

/**
 * Serves a folder of the checkout, and opens a blank page for it.
 * @param {string} folder
 */
export async function openPage(folder) {
  await chromium();
  const playwright = await import("@playwright/test");
  const server = await serve(join(root, folder), { port: 0 });
  const browser = await playwright.chromium.launch(systemChromium());
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { page, url: server.url, close };
}
