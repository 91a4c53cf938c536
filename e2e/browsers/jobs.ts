// The main jobs, in WebKit and Firefox. The rest of e2e/ covers the page in depth, in Chromium.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { expect } from "@playwright/test";
import { Key } from "selenium-webdriver";
import { eventually, test } from "./visitor.js";

test("the example that a visitor finds runs", async ({ visitor }) => {
  await visitor.visit("");
  await visitor.click("Run");
  await visitor.status(/exit 0/);
  await visitor.stdout("3 2 1 go!");
});

test("a program is typed round a corner, and runs", async ({ visitor }) => {
  await visitor.open("");
  await visitor.type("i67");
  await visitor.click("↓ south");
  await visitor.type("*.@", Key.ESCAPE);
  await visitor.sees("status", "Editor status", /NORMAL.*\(2, [34]\)/);
  await visitor.chord(Key.CONTROL, Key.ENTER);
  await visitor.status(/exit 0/);
  await visitor.stdout("42 ");
});

test("input is given before a run", async ({ visitor }) => {
  await visitor.open("&&+.@");
  await visitor.click("stdin", "textbox");
  await visitor.type("20 22");
  await visitor.click("Run");
  await visitor.stdout("42 ");
});

test("input is given when the program asks, and then ended", async ({ visitor }) => {
  await visitor.open("&.&.@");
  await visitor.click("Run");
  await visitor.status(/waiting for input/);
  await visitor.type("7", Key.ENTER);
  await visitor.stdout("7 ");
  await visitor.click("End input");
  await visitor.status(/exit 0/);
  await visitor.stdout("7 -1 ");
});

test("an endless run is stopped", async ({ visitor }) => {
  await visitor.open("><");
  await visitor.click("Run");
  await visitor.status(/running.*[1-9]/);
  await visitor.click("Stop");
  await visitor.status(/tick [1-9]/);
});

test("a run is stepped forwards and back, and continued", async ({ visitor }) => {
  await visitor.open("7.8.@");
  await visitor.click("Debug");
  await visitor.status(/tick 0/);
  await visitor.click("Step");
  await visitor.status(/tick 1/);
  await visitor.sees("region", "Pointers", /IP 0.*7/s);
  await visitor.type(Key.F10);
  await visitor.stdout("7 ");
  await visitor.click("Step back");
  await visitor.status(/tick 1/);
  await visitor.stdout("");
  await visitor.click("Continue");
  await visitor.status(/exit 0/);
  await visitor.stdout("7 8 ");
});

test("Share copies a link, which opens the same moment", async ({ visitor }) => {
  await visitor.open('"람바",,&.@', "&in=NDI&tick=7");
  await visitor.click("Step");
  await visitor.status(/tick 8/);
  const link = await visitor.share();
  await visitor.clipboardHolds(link);
  await visitor.visit(link);
  await visitor.status(/tick 8/);
  await visitor.stdout("바람42 ");
});

test("a long program is shared as a compressed link, which opens", async ({ visitor }) => {
  await visitor.open(`9.@\n${"a comment that is long\n".repeat(100)}`);
  const link = await visitor.share();
  expect(link).toContain("#z=");
  await visitor.visit(link);
  await visitor.click("Run");
  await visitor.stdout("9 ");
});

test("a link opens in another language", async ({ visitor }) => {
  await visitor.open("print 2 ** 0.5\nhalt = 1", "&lang=windmill");
  await visitor.click("Run");
  await visitor.stdout("1.4142135623730951\n");
});

test("work is still there after a reload", async ({ visitor }) => {
  await visitor.open("");
  await visitor.type("i35*.@", Key.ESCAPE);
  await visitor.click("Run");
  await visitor.stdout("15 ");
  // The page says when it has saved, which may take it a moment.
  await eventually(async () =>
    expect(await visitor.driver.executeScript("return document.body.innerText")).toMatch(/(?<!not |un)\bsaved\b/i),
  );
  await visitor.driver.navigate().refresh();
  await visitor.sees("textbox", "Program", "35*.@");
  await visitor.visit("");
  await visitor.sees("textbox", "Program", "35*.@");
});

test("an embed plays", async ({ visitor }) => {
  await visitor.visit(`embed.html#s=${Buffer.from("7.@").toString("base64url")}`);
  await visitor.click("Play");
  await visitor.status(/exit 0/);
  await visitor.stdout("7 ");
});

test("Share copies a link that takes compressing", async ({ visitor }) => {
  await visitor.open(`9.@\n${"a comment that is long\n".repeat(100)}`);
  await visitor.clipboardHolds(await visitor.share());
});

test("the stdin box grows to show its lines", async ({ visitor }) => {
  await visitor.open("@");
  await visitor.click("stdin", "textbox");
  await visitor.type("one", Key.ENTER, "two", Key.ENTER, "three");
  await visitor.sees("textbox", "stdin", "one\ntwo\nthree");
  await visitor.with("textbox", "stdin", async (box) => {
    const hidden = await visitor.driver.executeScript(
      "return arguments[0].scrollHeight - arguments[0].clientHeight",
      box,
    );
    expect(hidden).toBeLessThanOrEqual(1);
  });
});

test("Shift+F10 steps back, and opens no context menu", async ({ visitor, engine: { driver, env } }) => {
  // WebDriver's keys go straight to the page, past the browser's own shortcuts. With no window manager, real ones go to
  // the window under the mouse.
  const press = (key: string) => execFileSync("xdotool", ["mousemove", "700", "500", "key", key], { env });
  await visitor.open("123456@", "&tick=3");
  await driver.executeScript("window.menus = []; addEventListener('contextmenu', (event) => menus.push(event), true)");
  press("shift+F10");
  await visitor.status(/tick 2/);
  // A menu that had opened would take this key.
  press("F10");
  await visitor.status(/tick 3/);
  expect(await driver.executeScript("return menus.filter((event) => !event.defaultPrevented).length")).toBe(0);
});

test("Share copies the link to a source of 1.3 MB, or says that it is too long", async ({ visitor }) => {
  const { driver } = visitor;
  // Hashes do not compress, so the link is longer than any address that Firefox takes.
  const lines = Array.from({ length: 15_000 }, (_, line) => createHash("sha512").update(`${line}`).digest("base64"));
  await visitor.visit("licences/fonts.txt");
  await driver.executeScript(
    "document.body.append(Object.assign(document.createElement('button'), { textContent: 'Copy', onclick: () => navigator.clipboard.writeText(arguments[0]).then(() => { document.title = 'copied' }) }))",
    `@\n${lines.join("\n")}`,
  );
  await visitor.click("Copy");
  await eventually(async () => expect(await driver.getTitle()).toBe("copied"));
  await visitor.open("");
  await visitor.chord(Key.CONTROL, "v");
  await visitor.sees("textbox", "Program", /[\w+/]{86}==/);
  await visitor.click("Share");
  await eventually(async () =>
    expect(await driver.executeScript("return document.body.innerText")).toMatch(/link.* copied|too (long|large)/i),
  );
});

test("a loop that runs long enough to be compiled gives the right sum", async ({ visitor }) => {
  // Adds up the numbers to a million, passing each through a cell of row 100.
  await visitor.open(
    '0"d"::**>:::"d"%"d"p"d"%"d"g\\19p+19g1-:v\n        |                              <\n        >$.@',
  );
  await visitor.click("Run");
  await visitor.stdout("500000500000 ");
});
