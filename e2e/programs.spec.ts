import { readFileSync } from "node:fs";
import { encode, expect, Playground, test } from "./playground.js";

const saved = (page) => page.getByRole("dialog").getByRole("listitem");

test("the draft survives a reload, even during an endless run", async ({ app, page }) => {
  await app.open("");
  await app.type("i→←<Control+Enter>");
  await expect(app.runStatus).toContainText("running");
  await page.reload();
  await app.expectSource("→←");
});

test("keys that still wait for the engine are saved when the page is left", async ({ app, context }) => {
  await context.route("**/*.wasm", () => {});
  await app.open("");
  await app.type("i1.@");
  await app.expectSource("");
  await app.open();
  await app.expectSource("1.@");
});

test("an example or a link never overwrites the visitor's work", async ({ app, page }) => {
  await app.open("");
  await app.type("i1.@");
  await app.open("2.@");
  await app.type("r3");
  await app.button("Examples").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /FizzBuzz Counts/ })
    .click();
  await app.type("x");
  await app.button("My programs").click();
  await expect(saved(page)).toHaveText([/fizzbuzz.wnd/, /shared \(2\).wnd/, /shared.wnd/]);
  await page.getByRole("button", { name: /^shared.wnd/ }).click();
  await app.expectSource("1.@");
});

test("rename, duplicate, download, delete and undo", async ({ app, page }) => {
  await app.open("");
  await app.type("i↘@");
  await app.button("My programs").click();
  await app.button("Rename shared").click();
  await page.getByRole("textbox", { name: "Name" }).fill("<b>mine");
  await app.type("<Enter>");
  await app.button("Duplicate <b>mine").click();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download <b>mine").click()]);
  expect(download.suggestedFilename()).toMatch(/mine\.wnd$/);
  expect(readFileSync(await download.path(), "utf8")).toBe("↘\n @");
  await app.button("Delete <b>mine").click();
  await expect(saved(page)).toHaveText([/<b>mine \(2\)/]);
  await app.button("Undo").click();
  await expect(saved(page)).toHaveCount(2);
  await app.expectSource("↘\n @");
});

test("files open as people save them, in the language of their extension", async ({ app, page }) => {
  // Listening starts well before the key, since the browser takes a moment to begin handing choosers over.
  const choosing = page.waitForEvent("filechooser");
  await app.open();
  await app.type("<Control+o>");
  const chooser = await choosing;
  await chooser.setFiles({
    name: "né à.WND",
    mimeType: "text/plain",
    buffer: Buffer.from("\ufeff↓\r\n7\r.\r\n@", "utf16le"),
  });
  await app.expectSource("↓\n7\n.\n@");
  const drop = async (name: string, bytes: number[]) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [name, bytes],
    );
    await app.program.dispatchEvent("drop", { dataTransfer });
  };
  await drop("old.wnd", [0x31, 0x0a, 0xe9, 0x40]);
  await expect(app.alert).toContainText("line 2, column 1 is not valid UTF-8");
  await drop("fire.WF", [0x40, 0x50]);
  await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue("wildfire");
  await page.getByRole("combobox", { name: "Language" }).selectOption("windy");
  await app.expectSource("↓\n7\n.\n@");
});

test("two tabs on one program keep both versions", async ({ app, page, context }) => {
  await app.open("");
  await app.type("i1");
  await app.expectSource("1");
  const other = new Playground(await context.newPage());
  await other.open();
  await other.type("li2");
  await other.expectSource("12");
  await app.type("3");
  await expect(page.getByText("Another tab changed")).toBeVisible();
  await Promise.all([page.reload(), other.page.reload()]);
  await app.expectSource("13");
  await other.expectSource("12");
});

const BROKEN_STORAGE = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  },
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
};
for (const [cause, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`${cause} storage gets an alert, and the editor keeps working`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open("");
    await app.type("i4.@");
    await expect(app.alert).toContainText(`storage is ${cause}`);
    await app.run();
    await expect(app.stdout).toHaveText("4");
  });
}

test("a program that could not be saved stays in My programs, whatever alerts follow", async ({ app, page }) => {
  await page.addInitScript(BROKEN_STORAGE.full);
  await app.open("");
  await app.type("i4.@");
  await page.goto(`./#s=${encode("5.@")}`);
  await expect(app.alert).toContainText("shared could not be saved");
  await page.goto("./#z=abc");
  await expect(app.alert).toContainText("This link could not be opened");
  await app.button("My programs").click();
  await page.getByRole("button", { name: /^shared.wnd Not saved/ }).click();
  await app.expectSource("4.@");
});

test("storage of version 1 opens whole, and what is damaged or newer is kept", async ({ app, page }) => {
  const fixture = JSON.parse(readFileSync("web/src/storage/fixtures/storage-1.json", "utf8"));
  const others = { "windrose.program.8": '{"source":"1.', "windrose.program.9": '{"version":99}' };
  await app.open();
  await page.evaluate((items) => Object.assign(localStorage, items), { ...fixture, ...others });
  await page.reload();
  await expect(app.alert).toContainText("1 saved program");
  await expect(app.editorStatus).toContainText("INSERT");
  await app.run();
  await expect(app.stdout).toHaveText("5");
  expect(await app.share()).toMatchObject({ dialect: "v0", seed: "9007199254740993", max: "100" });
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual(expect.arrayContaining(Object.values(others)));
  await page.reload();
  await app.button("My programs").click();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download damaged records").click()]);
  expect(readFileSync(await download.path(), "utf8")).toBe(others["windrose.program.8"]);
});
