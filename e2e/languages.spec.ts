import type { Page } from "@playwright/test";
import { expect, holdRequests, type Playground, test } from "./playground.js";

const choose = (page: Page, language: string) =>
  page.getByRole("combobox", { name: "Language" }).selectOption(language);

async function step(app: Playground, ticks: number) {
  for (let i = 0; i < ticks; i++) await app.button("Step").click();
}

/** Shares, and follows the link as another visitor would. */
async function followLink(app: Playground, language: string) {
  expect(await app.share()).toMatchObject({ lang: language });
  const link = app.page.url();
  await app.page.goto("about:blank");
  await app.page.goto(link);
  await expect(app.page.getByRole("combobox", { name: "Language" })).toHaveValue(language);
}

test("Wierd: lay wire, read its bends, run, step and share", async ({ app }) => {
  await app.open("", "&lang=wierd&dialect=mvh");
  // Three left turns push 1s, a sharp left gets the first cell, another pushes a flag, and a sharp right prints.
  for (const [arrow, cells] of Object.entries({ "↘": 9, "→": 3, "↗": 3, "↑": 6, "↙": 3 })) {
    for (let i = 0; i < cells; i++) await app.key(arrow).click();
  }
  await app.type("JJJYYYY");
  await app.type("gg09j9l");
  await expect(app.editorStatus).toContainText(/\(10, 10\).*45° left: pushes 1/);
  await app.run();
  await expect(app.stdout).toHaveText("*");

  await app.button("Restart").click();
  await step(app, 9);
  await expect(app.pointers).toHaveText([/^Thread 1 \(10, 10\) ↘ next: 45° left, push 1/]);
  await followLink(app, "wierd");
  await app.run();
  await expect(app.stdout).toHaveText("*");
});

test("Wildfire: write, heed the missing P, run, step and share", async ({ app, page }) => {
  await app.open("", "&lang=wildfire");
  await app.type("i@,T.v}<Escape>gg0");
  await expect(page.locator(".remark").getByText("No 'P' in the program")).toBeVisible();
  await app.type("4l2j");
  await app.key("P").click();
  await app.expectSource("@,T.v\n    }\n    P");
  await expect(page.locator(".remark").getByText("No 'P' in the program")).toBeHidden();
  await app.stdin.fill("a");
  await app.run();
  await expect(app.stdout).toHaveText("b");

  await app.button("Restart").click();
  await step(app, 3);
  await expect(app.pointers).toHaveText([/^Fire \(4, 1\) → next: write.*tape.*98/]);
  await expect(page.getByRole("region", { name: "Pointers" })).toContainText("not planted yet");
  await followLink(app, "wildfire");
  await app.run();
  await expect(app.stdout).toHaveText("b");
});

test("Windmill: write, run, step and share", async ({ app, page }) => {
  await app.open("", "&lang=windmill");
  await app.type("n = 2<Enter>:<Enter>");
  await app.key("print").click();
  await app.type("n/3<Enter>n -= 1<Enter>halt = n ");
  await app.key("==").click();
  await app.type("0");
  await app.expectSource("n = 2\n:\nprint n/3\nn -= 1\nhalt = n == 0");
  await app.run();
  await expect(app.stdout).toHaveText("0.6666666666666666\n0.3333333333333333");

  await app.button("Restart").click();
  await step(app, 1);
  await expect(page.locator(".next-line")).toHaveText("print n/3");
  await step(app, 3);
  await expect(page.locator(".next-line")).toHaveAttribute("data-note", "next: halt test");
  await step(app, 1);
  await expect(page.getByRole("region", { name: "Pointers" })).toContainText("pass 2");
  await expect(app.pointers).toHaveText([/io 1.*halt 0.*n 1/]);
  await followLink(app, "windmill");
  await app.run();
  await expect(app.stdout).toContainText("0.3333333333333333");
});

test("Windmill: typing inserts, a palette click is undone by itself, and Tab leaves", async ({ app }) => {
  await app.open("print 1", "&lang=windmill");
  await app.type("<End><ArrowLeft>23<Backspace>");
  await app.key("+").click();
  await app.expectSource("print 2 + 1");
  await app.type("<Control+z>");
  await app.expectSource("print 21");
  await app.type("<Tab>");
  await expect(app.program).not.toBeFocused();
});

test("Windmill: lines are joined, selections replaced and words deleted as in any text", async ({ app }) => {
  await app.open("a = 1\nprint a\n# note\nhalt = 1", "&lang=windmill");
  await app.type("<ArrowDown><Backspace>");
  await app.expectSource("a = 1print a\n# note\nhalt = 1");
  await app.type("<Enter><End><Delete>");
  await app.expectSource("a = 1\nprint a# note\nhalt = 1");
  await app.type("<Shift+End>b<Control+End><Control+Backspace>0");
  await app.expectSource("a = 1\nprint ab\nhalt = 0");
  await app.type("<Control+a>");
  await app.paste("print 1\r\nhalt = 1");
  await app.expectSource("print 1\nhalt = 1");
});

test("Windmill: a syntax error and an accidental comment are marked as they are typed", async ({ app, page }) => {
  await app.open("print '😀' + x\nx == 1\nhalt = 1", "&lang=windmill");
  await expect(page.locator(".cm-line.has-warning")).toHaveText(["print '😀' + x", "x == 1"]);
  await expect(app.program.locator(".tone-s")).toHaveText("'😀'");
  await app.type("<End> 7");
  await expect(page.locator(".problem-error")).toHaveText("7");
  await expect(page.locator(".remark")).toContainText("expected an operator, but found '7'");
  await app.run(1);
  await expect(app.stderr).toContainText("line 1, column 15");
});

test("each language opens on an example that runs, and keeps its own draft", async ({ app, page }) => {
  await app.open();
  for (const [language, output] of Object.entries({ wierd: "Hi!", wildfire: "Hi!", windmill: "FizzBuzz" })) {
    await choose(page, language);
    await app.run();
    await expect(app.stdout).toContainText(output);
  }
  await app.program.focus();
  await app.type("<Control+a>print 1");
  await choose(page, "wildfire");
  await expect(app.program).toContainText("@TTT");
  await choose(page, "windmill");
  await app.expectSource("print 1");
});

test("an opened file's extension picks the language", async ({ app, page }) => {
  await app.open();
  for (const [name, language] of Object.entries({ "a.w": "wierd", "b.WF": "wildfire", "c.wml": "windmill" })) {
    await app.openFile(name, "@P");
    await expect(page.getByRole("combobox", { name: "Language" })).toHaveValue(language);
  }
});

for (const when of ["before", "after"]) {
  test(`a Windmill breakpoint that is set ${when} the engine has loaded follows its line`, async ({ app, context }) => {
    const release = await holdRequests(context, /\.wasm$/);
    if (when === "after") release();
    await app.open("x = 1\nprint x\nhalt = 1", "&lang=windmill");
    if (when === "after") await expect(app.stdout).toContainText("1");
    await app.type("<ArrowDown><F9><Control+Home><Enter><Enter><F8>");
    release();
    await expect(app.editorStatus).toContainText("(1, 3)");
    await expect(app.runStatus).toContainText("tick 1");
    await expect(app.stdout).toBeEmpty();
  });
}
