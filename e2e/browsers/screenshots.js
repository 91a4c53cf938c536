// npm run screenshots [-- BROWSER ...]
// Saves pictures of the built site in build/screenshots/, to be compared by eye.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { By, until } from "selenium-webdriver";
import { provide } from "../../scripts/lib/provide.js";
import { serve } from "../../scripts/lib/serve.js";
import { stop } from "../../scripts/lib/shell.js";
import { systemChromium } from "../../scripts/lib/toolchain.js";
import { tools, toolsToDrive } from "../../scripts/lib/tools.js";
import { launch } from "./launch.js";

const encode = (text) => Buffer.from(text).toString("base64url");

const PROGRAM = '"!람바 ,녕안"↘\n          →:↓\n          ↑,_≫ @\n\n바람이 부는 대로';
const TICK = 42;
const LINK = `#s=${encode(PROGRAM)}&in=${encode("첫째 줄\n둘째 줄")}&tick=${TICK}`;
const STATUS = '[aria-label="Run status"]';
const SIZES = { desktop: { width: 1440, height: 900 }, phone: { width: 390, height: 664 } };

/** Runs in the page, and settles once the fonts are there and a frame has been drawn with them. */
const drawn = () =>
  document.fonts.ready.then(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Each kind of camera opens a browser, and gives a function that returns the picture at a size. */
async function chromiumCamera(site, dark) {
  const browser = await chromium.launch(systemChromium());
  const take = async (viewport) => {
    const isMobile = viewport === SIZES.phone;
    const page = await browser.newPage({
      viewport,
      isMobile,
      hasTouch: isMobile,
      colorScheme: dark ? "dark" : "light",
    });
    await page.goto(site + LINK);
    await page.locator(STATUS, { hasText: `tick ${TICK}` }).waitFor();
    await page.evaluate(drawn);
    return page.screenshot();
  };
  return { take, close: () => browser.close() };
}

/** These browsers' windows cannot be made as narrow as a phone, so the page goes in a frame of the right size. */
async function webDriverCamera(name, site, dark) {
  const { driver, close } = await launch(name, { dark });
  const take = async (size) => {
    await driver.get(`${site}licences/fonts.txt`);
    // WebKit blacks out a part of an element's picture unless the element is as high as the view.
    const { width, height } = await driver.manage().window().getRect();
    const viewHeight = () => driver.executeScript("return innerHeight");
    await driver
      .manage()
      .window()
      .setRect({ width, height: height - (await viewHeight()) + size.height });
    await driver.wait(async () => (await viewHeight()) === size.height, 60_000);
    const frame = await driver.executeScript(
      (attributes) => {
        document.body.replaceChildren(Object.assign(document.createElement("iframe"), attributes));
        document.body.style = "margin: 0; display: flex";
        return document.body.firstChild;
      },
      { ...size, src: site + LINK, frameBorder: 0 },
    );
    await driver.switchTo().frame(frame);
    const status = await driver.wait(until.elementLocated(By.css(STATUS)), 60_000);
    await driver.wait(until.elementTextContains(status, `tick ${TICK}`), 60_000);
    await driver.executeScript(drawn);
    await driver.switchTo().defaultContent();
    return Buffer.from(await frame.takeScreenshot(), "base64");
  };
  return { take, close };
}

const toolsOf = { chromium: [tools.chromium], ...toolsToDrive };
const known = Object.keys(toolsOf);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
provide([
  tools.koreanFont,
  ...names.flatMap((name) => toolsOf[name] ?? stop(`There is no browser '${name}'; choose from ${known.join(", ")}.`)),
]);
if (!existsSync("dist/site/index.html")) stop("dist/site is not built yet. Run npm run build -- site.");

const host = await serve("dist/site", { port: 0 });
mkdirSync("build/screenshots", { recursive: true });
for (const name of names) {
  for (const theme of ["light", "dark"]) {
    const dark = theme === "dark";
    const camera = await (name === "chromium" ? chromiumCamera(host.url, dark) : webDriverCamera(name, host.url, dark));
    try {
      for (const [device, size] of Object.entries(SIZES)) {
        const file = `build/screenshots/${device}-${theme}-${name}.png`;
        writeFileSync(file, await camera.take(size));
        console.log(file);
      }
    } finally {
      await camera.close();
    }
  }
}
host.close();
