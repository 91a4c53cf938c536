import { readFileSync } from "node:fs";
import { encode, expect, Playground, test } from "./playground.js";

const saved = (page) => page.getByRole("dialog").getByRole("listitem");

/** Saves `1` in the first tab, then makes it `12` in a second tab, which it returns. */
async function editInTwoTabs(app, context) {
  await app.open("");
  await app.type("i1");
  await expect(app.page.getByText("shared.wnd · saved")).toBeVisible();
  const other = new Playground(await context.newPage());
  await other.open();
  await other.type("li2");
  return other;
}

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
  await page.getByRole("dialog").getByRole("button", { name: "Undo" }).click();
  await expect(saved(page)).toHaveCount(2);
  await app.expectSource("↘\n @");
});

test("files open as people save them, in the language of their extension", async ({ app, page }) => {
  await app.open();
  await app.openFile("né à.WND", Buffer.from("\ufeff↓\r\n7\r.\r\n@", "utf16le"));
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
  const other = await editInTwoTabs(app, context);
  await expect(app.alert).toContainText("has a newer version, from another tab");
  await app.type("3");
  await expect(page.getByText("Another tab changed")).toBeVisible();
  await Promise.all([page.reload(), other.page.reload()]);
  await app.expectSource("13");
  await other.expectSource("12");
});

const BROKEN_STORAGE = {
  full: () => {
    const { put } = IDBObjectStore.prototype;
    window.makeRoom = () => Object.assign(IDBObjectStore.prototype, { put });
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  },
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
  },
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

test("once there is room again, the next edit is saved and the alert goes", async ({ app, page }) => {
  await page.addInitScript(BROKEN_STORAGE.full);
  await app.open("");
  await app.type("i4");
  await expect(app.alert).toContainText("storage is full");
  await page.evaluate(() => window.makeRoom());
  await app.type(".");
  await expect(page.getByText("shared.wnd · saved")).toBeVisible();
  await expect(app.alert).toHaveCount(0);
});

test("a tab that is behind can take the newer version, and undo that", async ({ app, context }) => {
  await editInTwoTabs(app, context);
  await app.button("Show the newer").click();
  await app.expectSource("12");
  await expect(app.alert).toHaveCount(0);
  await app.program.press("Control+z");
  await app.expectSource("1");
});

test("a double click deletes one program, and each deleted one waits in the bin", async ({ app, page }) => {
  for (const digit of "123") {
    await app.open("");
    await app.type(`i${digit}`);
    await app.expectSource(digit);
  }
  await app.button("My programs").click();
  await app.button("Delete shared (3)").dblclick();
  await expect(saved(page)).toHaveText([/shared \(2\)/, /shared\./]);
  await app.button("Delete shared (2)").click();
  await expect(saved(page)).toHaveCount(1);
  await page.reload();
  await app.button("My programs").click();
  await page.getByText("Bin (2)").click();
  await app.button("Restore shared (3)").click();
  await app.button("Empty the bin").dblclick();
  await expect(page.getByText("Bin (1)")).toBeVisible();
  await app.button("Empty the bin").click();
  await app.button("Erase for good").click();
  await expect(saved(page)).toHaveText([/shared \(3\)/, /shared\./]);
});

test("each program keeps its undo while others are open", async ({ app, page }) => {
  await app.open("1.@\n2");
  await app.type("dd");
  for (const language of ["wierd", "windy"])
    await page.getByRole("combobox", { name: "Language" }).selectOption(language);
  await app.expectSource("2");
  await app.program.press("z");
  await app.expectSource("1.@\n2");
});

test("an earlier version can be looked at and restored", async ({ app, page }) => {
  await app.open("123456.@");
  await app.type("r9");
  await expect(page.getByText("shared.wnd · saved")).toBeVisible();
  await app.type("dd");
  await app.button("My programs").click();
  await app.button("Versions shared").click();
  await expect(page.getByRole("region", { name: "Version" })).toContainText("923456.@");
  await app.button("Restore").click();
  await app.expectSource("923456.@");
});

test("a program of 15 MB is saved, and a backup restores it in another browser", async ({
  app,
  page,
  browser,
}, info) => {
  test.slow();
  const source = `7.@\n${`${"x".repeat(14_999)}\n`.repeat(1000)}`;
  const openFile = async (target, files) => {
    const choosing = target.page.waitForEvent("filechooser");
    await target.button("My programs").click();
    await target.button("Open a file").click();
    await (await choosing).setFiles(files);
  };
  await page.addInitScript(() => {
    if (navigator.storage) navigator.storage.persist = async () => (window.askedToPersist = true);
  });
  await app.open();
  await openFile(app, { name: "large.wnd", mimeType: "text/plain", buffer: Buffer.from(source) });
  await expect(page.getByText("large.wnd · saved")).toBeVisible({ timeout: 60_000 });
  expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
  await app.button("My programs").click();
  const [backup] = await Promise.all([page.waitForEvent("download"), app.button("Back up everything").click()]);
  const path = info.outputPath(backup.suggestedFilename());
  await backup.saveAs(path);

  const other = new Playground(await browser.newPage());
  await other.open();
  await openFile(other, path);
  await expect(other.page.getByText("Restored 1 program.")).toBeVisible({ timeout: 60_000 });
  const [file] = await Promise.all([other.page.waitForEvent("download"), other.button("Download large").click()]);
  expect(readFileSync(await file.path(), "utf8") === source).toBe(true);
  await other.page.close();
});
