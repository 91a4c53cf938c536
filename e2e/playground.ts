// The page as a visitor meets it: by role and name.
import { inflateRawSync } from "node:zlib";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";

export const encode = (text: string | Buffer) => Buffer.from(text).toString("base64url");

/** Keeps these requests waiting until the function that it returns is called. */
export async function holdRequests(context: BrowserContext, url: RegExp) {
  let release: (value?: unknown) => void;
  const held = new Promise((resolve) => (release = resolve));
  await context.route(url, (route) => held.then(() => route.continue()));
  return () => release();
}

export class Playground {
  constructor(readonly page: Page) {
    // The browser begins to hand over its file choosers only some time after a listener is added.
    page.on("filechooser", () => {});
  }

  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  key = (glyph: string) =>
    this.page
      .getByRole("group", { name: "Palette" })
      .getByRole("button", { name: new RegExp(`^${glyph.replace(/[$*+.?\\|]/, "\\$&")} `) });

  get program() {
    return this.page.getByRole("textbox", { name: "Program" });
  }
  get stdin() {
    return this.page.getByRole("textbox", { name: "stdin" });
  }
  get stdout() {
    return this.page.getByRole("log", { name: "stdout" });
  }
  get stderr() {
    return this.page.getByRole("log", { name: "stderr" });
  }
  get runStatus() {
    return this.page.getByRole("status", { name: "Run status" });
  }
  get editorStatus() {
    return this.page.getByRole("status", { name: "Editor status" });
  }
  get pointers() {
    return this.page.getByRole("region", { name: "Pointers" }).getByRole("listitem");
  }
  get alert() {
    return this.page.getByRole("alert");
  }

  /** Opens a link to `source`, or the page by itself. `rest` is more of the fragment, as in "&seed=7". */
  async open(source?: string, rest = "") {
    await this.page.goto("about:blank");
    await this.page.goto(source === undefined ? "./" : `./#s=${encode(source)}${rest}`);
    // A move made before the link's own has arrived would take its place.
    if (rest.includes("&tick=")) await expect(this.runStatus).toHaveText(/^(tick|exit|waiting)/);
    await this.program.focus();
  }

  /** Characters are typed, and names in angle brackets are pressed, as in "i1.@<Escape>". */
  async type(keys: string) {
    for (const [i, part] of keys.split(/<([A-Z][\w+]+)>/).entries()) {
      if (i % 2 === 0) await this.page.keyboard.type(part);
      else await this.page.keyboard.press(part);
    }
  }

  async paste(text: string) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("Control+v");
  }

  async openFile(name: string, content: string | Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.type("<Control+o>")]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  async run(exit = 0) {
    await this.button("Run").click();
    await expect(this.runStatus).toContainText(`exit ${exit}`);
  }

  /** Shares, and returns the fragment's fields. */
  async share() {
    await this.page.evaluate(() => history.replaceState(null, "", location.pathname));
    await this.button("Share").click();
    await expect(this.page).toHaveURL(/#[sz]=/);
    return Object.fromEntries(new URLSearchParams(new URL(this.page.url()).hash.slice(1)));
  }

  async sharedSource() {
    const { s, z } = await this.share();
    return `${z ? inflateRawSync(Buffer.from(z, "base64url")) : Buffer.from(s, "base64url")}`;
  }

  /** For a program short enough that all its lines are in the document. */
  async expectSource(source: string) {
    const lines = () => this.program.evaluate((content) => [...content.children].map((line) => line.textContent));
    await expect.poll(async () => (await lines()).join("\n")).toBe(source);
  }
}

/**
 * Every test fails if any of its pages raises an error. One that takes `app` also fails if its page breaks the policy or
 * asks another origin for anything.
 */
export const test = base.extend<{ faults: string[]; app: Playground }>({
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (fault) => faults.push(`${fault.error().stack}`));
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page, baseURL, faults }, use) => {
    page.on(
      "console",
      (message) => /^CodeMirror|Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(`${baseURL}`)) faults.push(request.url());
    });
    await use(new Playground(page));
  },
});

export { expect };
