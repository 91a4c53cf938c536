// The page as a visitor meets it in WebKit or Firefox: by role and name, as the browser itself works them out.
import { writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { Key, type WebDriver, type WebElement } from "selenium-webdriver";
import { serve } from "../../scripts/lib/serve.js";
import { type Browser, launch } from "./launch.js";

/** The elements that have a role without stating it. */
const IMPLICIT = {
  button: ", button",
  textbox: ", textarea, input",
  status: ", output",
  region: ", section",
  combobox: ", select",
};

/** Retries until `look` returns without throwing. The page may replace an element between two requests. */
export async function eventually<T>(look: () => Promise<T>): Promise<T> {
  let result: T;
  await expect(async () => {
    result = await look();
  }).toPass({ timeout: 30_000, intervals: [50, 100, 250] });
  return result;
}

export class Visitor {
  constructor(
    readonly driver: WebDriver,
    readonly site: string,
  ) {}

  async #find(role: string, name: string): Promise<WebElement> {
    // Each question about an element is a request, so those that mention the name are asked about first.
    const candidates: WebElement[] = await this.driver.executeScript(
      (selector: string, text: string) =>
        [...document.querySelectorAll(selector)].sort(
          (a, b) => +b.outerHTML.includes(text) - +a.outerHTML.includes(text),
        ),
      `[role=${role}]${IMPLICIT[role] ?? ""}`,
      name,
    );
    for (const element of candidates) {
      if ((await element.getAccessibleName()) === name && (await element.getAriaRole()) === role) return element;
    }
    throw new Error(`there is no ${role} named "${name}"`);
  }

  /** Does something with an element, once it is there. */
  with<T>(role: string, name: string, act: (element: WebElement) => Promise<T>): Promise<T> {
    return eventually(async () => act(await this.#find(role, name)));
  }

  /** Waits until an element's text is this string, or matches this pattern. */
  sees(role: string, name: string, expected: string | RegExp): Promise<void> {
    return this.with(role, name, async (element) => {
      const text = await element.getProperty((await element.getTagName()) === "textarea" ? "value" : "textContent");
      expect(text).toEqual(typeof expected === "string" ? expected : expect.stringMatching(expected));
    });
  }

  status = (expected: RegExp) => this.sees("status", "Run status", expected);
  stdout = (expected: string) => this.sees("log", "stdout", expected);

  click(name: string, role = "button"): Promise<void> {
    return this.with(role, name, async (element) => {
      expect(await element.isEnabled()).toBe(true);
      await element.click();
    });
  }

  focus(name: string): Promise<void> {
    return this.with("textbox", name, (element) => this.driver.executeScript("arguments[0].focus()", element));
  }

  /** Types into whatever has the focus. */
  async type(...keys: string[]): Promise<void> {
    await this.driver
      .actions()
      .sendKeys(...keys)
      .perform();
  }

  async chord(modifier: string, key: string): Promise<void> {
    await this.driver.actions().keyDown(modifier).sendKeys(key).keyUp(modifier).perform();
  }

  /** Loads a page of the site afresh. */
  async visit(address: string): Promise<void> {
    await this.driver.get("about:blank");
    await this.driver.get(new URL(address, this.site).href);
  }

  /** Opens a link to `source`. `rest` is more of the fragment, as in "&seed=7". */
  async open(source: string, rest = ""): Promise<void> {
    await this.visit(`#s=${Buffer.from(source).toString("base64url")}${rest}`);
    await this.status(rest.includes("&tick=") ? /tick \d/ : /./);
    await this.focus("Program");
  }

  /** Presses Share, and returns the link that it puts in the address bar. */
  async share(): Promise<string> {
    await this.driver.executeScript("history.replaceState(null, '', location.pathname)");
    await this.click("Share");
    return eventually(async () => {
      const link = await this.driver.getCurrentUrl();
      expect(link).toMatch(/#[sz]=/);
      return link;
    });
  }

  /** Waits until the clipboard holds this line, as pasting it over stdin shows. */
  clipboardHolds(line: string): Promise<void> {
    return this.with("textbox", "stdin", async (box) => {
      await box.click();
      await this.chord(Key.CONTROL, "a");
      await this.chord(Key.CONTROL, "v");
      expect(await box.getProperty("value")).toBe(line);
    });
  }
}

/** One browser serves all the tests of its project. Each test has a port, and so an origin and a storage, of its own. */
export const test = base.extend<{ visitor: Visitor }, { engine: Browser; hosts: { close(): void }[] }>({
  engine: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use, { project }) => {
      const browser = await launch(project.name as "webkit" | "firefox");
      await use(browser);
      await browser.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  // They stay open to the end, so that no port comes round again.
  hosts: [
    // biome-ignore lint/correctness/noEmptyPattern: As above.
    async ({}, use) => {
      const hosts = [];
      await use(hosts);
      for (const host of hosts) host.close();
    },
    { scope: "worker" },
  ],
  visitor: async ({ engine: { driver }, hosts }, use, info) => {
    const host = await serve("dist/site", { port: 0, base: "/some/folder/" });
    hosts.push(host);
    await use(new Visitor(driver, host.url));
    if (info.status !== info.expectedStatus)
      writeFileSync(info.outputPath("page.png"), await driver.takeScreenshot(), "base64");
  },
});
