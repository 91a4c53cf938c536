// npm run pictures
// Makes the README's pictures in docs/images/, by using the built site as a visitor would.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, expect } from "@playwright/test";
import gifenc from "gifenc";
import { provide } from "./lib/provide.js";
import { serve } from "./lib/serve.js";
import { root, stop } from "./lib/shell.js";
import { systemChromium } from "./lib/toolchain.js";
import { tools } from "./lib/tools.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ png: Buffer, milliseconds: number }} Frame */

const SIZE = { width: 1360, height: 760 };
const NEAR_MISS = "#↓t&:*1+↓\n 6\n 7\n *\n →      +\n         .\n          @";

/** @param {string} text */
const encode = (text) => Buffer.from(text).toString("base64url");

/**
 * The page, once the live run has caught up and nothing on it changes any more.
 * @param {Page} page
 */
async function still(page) {
  await expect(page.getByRole("region", { name: "Cell" })).not.toHaveAttribute("aria-busy", "true");
  for (let last = await page.screenshot(); ; ) {
    await page.waitForTimeout(200);
    const next = await page.screenshot();
    if (next.equals(last)) return next;
    last = next;
  }
}

/**
 * Types a countdown, and then types into its route to make it print squares.
 * @param {Page} page
 */
async function typeALoop(page) {
  /** @type {Frame[]} */
  const frames = [];
  /** @param {number} milliseconds */
  const hold = async (milliseconds) => frames.push({ png: await still(page), milliseconds });
  /** @type {(milliseconds: number, keys: string) => Promise<void>} */
  const press = async (milliseconds, keys) => {
    for (const key of keys.split(" ")) {
      await page.keyboard.press(key);
      await hold(milliseconds);
    }
  };
  const stdout = page.getByRole("log", { name: "stdout" });

  await press(260, "i 5 Alt+n Alt+l : . 1 - : Alt+j Space _");
  await press(90, "Space Space Space Space Space Space");
  await press(260, "Alt+k Alt+u Alt+o @");
  await expect(stdout).toHaveText("5 4 3 2 1");
  await press(1400, "Escape");
  await press(110, "k k h h h h h h h");
  await press(1000, "I");
  await page.keyboard.press(":");
  // The first edit along a route waits for more of the engine to load.
  await expect(page.getByRole("textbox", { name: "Program" })).toContainText("::", { timeout: 30_000 });
  await hold(900);
  await press(900, "*");
  await expect(stdout).toHaveText("25 16 9 4 1");
  await press(1500, "Escape");
  // Where animations are turned off, only the first frame is shown, so that is the finished program too.
  return [...frames.slice(-1), ...frames];
}

/**
 * A PNG as RGBA bytes. Node has no decoder, and the browser is at hand.
 * @param {Page} page
 * @param {Buffer} png
 */
async function pixelsOf(page, png) {
  const pixels = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      return context?.getImageData(0, 0, image.width, image.height).data ?? [];
    },
    [...png],
  );
  return Uint8Array.from(pixels);
}

/**
 * To keep the file small, the frames share one palette, and each holds only the pixels that differ from the one before.
 * @param {Page} page
 * @param {Frame[]} frames
 */
async function gifOf(page, frames) {
  const [UNCHANGED, KEEP_LAST_FRAME] = [127, 1];
  const images = [];
  for (const { png } of frames) images.push(await pixelsOf(page, png));
  const palette = gifenc.quantize(new Uint8Array(Buffer.concat(images)), UNCHANGED);
  const encoder = gifenc.GIFEncoder();
  const indexed = images.map((pixels) => gifenc.applyPalette(pixels, palette));
  for (const [i, indices] of indexed.entries()) {
    const changes = indices.map((index, at) => (index === indexed[i - 1]?.[at] ? UNCHANGED : index));
    encoder.writeFrame(changes, SIZE.width, SIZE.height, {
      palette: i > 0 ? undefined : Array.from({ length: UNCHANGED + 1 }, (_, index) => palette[index] ?? [0, 0, 0]),
      delay: frames[i]?.milliseconds ?? 0,
      transparent: i > 0,
      transparentIndex: UNCHANGED,
      dispose: KEEP_LAST_FRAME,
    });
  }
  encoder.finish();
  return encoder.bytes();
}

/** @type {(name: string, bytes: Uint8Array) => void} */
const save = (name, bytes) => {
  writeFileSync(join(root, "docs/images", name), bytes);
  console.log(`docs/images/${name}: ${bytes.length.toLocaleString("en")} bytes`);
};

provide([tools.chromium]);
const site = join(root, "dist/site");
if (!existsSync(join(site, "index.html"))) stop("dist/site is not built yet. Run npm run build -- site.");
const host = await serve(site, { port: 0 });
const browser = await chromium.launch(systemChromium());

/** @param {string} fragment */
async function open(fragment) {
  const page = await browser.newPage({ viewport: SIZE, serviceWorkers: "block" });
  await page.goto(host.url + fragment);
  await page.getByRole("textbox", { name: "Program" }).focus();
  return page;
}

try {
  const miss = await open(`#s=${encode(NEAR_MISS)}&in=${encode("5")}`);
  await miss.keyboard.type("+");
  await miss.getByRole("region", { name: "Cell" }).getByRole("button", { name: "(8, 4)" }).click();
  await miss.getByRole("button", { name: "Ticks" }).click();
  await miss.getByRole("button", { name: "Make them meet" }).waitFor();
  save("near-miss.png", await still(miss));

  const empty = await open("#s=");
  await empty.keyboard.type("+++++");
  save("typing.gif", await gifOf(empty, await typeALoop(empty)));
} finally {
  await browser.close();
  host.close();
}
