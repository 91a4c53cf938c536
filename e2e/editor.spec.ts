import { expect, test } from "./playground.js";

/** The middle of a cell of an empty program, whose cells are 24 px. */
async function middleOf(page, x: number, y: number): Promise<[number, number]> {
  const box = await page.locator(".grid-canvas").boundingBox();
  return [box.x + 31 + 24 * x + 12, box.y + 26 + 24 * y + 12];
}

test("click to insert, in any mode, and undo survives it", async ({ app }) => {
  await app.open("");
  await app.type("i7<Escape>");
  for (const glyph of ["↘", ".", "@"]) await app.key(glyph).click();
  await app.expectSource("7↘\n  .\n   @");
  await expect(app.editorStatus).toContainText("NORMAL (4, 3) typing ↘");
  await app.type("z<Control+z>z");
  await app.expectSource("7");
  await app.type("z3Z<Control+Shift+Z>");
  await app.run();
  await expect(app.stdout).toHaveText("7");
});

test("a palette key explains itself on hover and on focus", async ({ app }) => {
  await app.open("");
  await app.key("t").hover();
  await expect(app.editorStatus).toContainText("SPLIT starts a new IP");
  await app.key("≫").focus();
  await expect(app.editorStatus).toContainText("GUST");
  await app.type("<ArrowRight><Enter>");
  await app.expectSource("≪");
});

test("the cursor goes anywhere without changing the text, and Tab leaves", async ({ app, page }) => {
  await app.open("");
  await page.mouse.click(...(await middleOf(page, 9, 5)));
  await app.type("500n");
  await expect(app.editorStatus).toContainText("(509, 505)");
  expect(await app.sharedSource()).toBe("");
  await app.program.focus();
  await app.type("i<Tab>");
  await expect(app.program).not.toBeFocused();
});

test("INSERT takes the route's direction, however fast the keys come", async ({ app }) => {
  await app.open("");
  await app.type("r↘ni1.@");
  await app.expectSource("↘\n 1\n  .\n   @");
});

test("a dragged block goes to the system clipboard, and a paste lands as a rectangle", async ({ app, page }) => {
  await app.open("");
  await app.paste("123\r\n456");
  await page.mouse.move(...(await middleOf(page, 1, 0)));
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(page, 2, 1)));
  await page.mouse.up();
  await expect(app.editorStatus).toContainText("BLOCK");
  await app.type("<Control+c>");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("23\n56");
  await app.type("3lj<Control+v>");
  await app.expectSource("123\n456 23\n    56");
});

test("select all and paste replaces the program", async ({ app }) => {
  await app.open();
  await app.type("<Control+a>");
  await app.paste("1.@ \n");
  await app.expectSource("1.@ \n");
  await app.program.fill("2.@\nx");
  await app.expectSource("2.@\nx");
});

test("wide glyphs and emoji keep to one cell each", async ({ app, page }) => {
  await app.open("");
  await app.paste("≫😀↗≪漢@");
  await page.mouse.click(...(await middleOf(page, 5, 0)));
  await expect(app.editorStatus).toContainText("(5, 0) typing → @ HALT");
  await app.type("4hx");
  await app.expectSource("≫ ↗≪漢@");
  const faces = () => page.evaluate(() => [...document.fonts].filter((face) => face.status === "loaded").length);
  await expect.poll(faces).toBe(3);
});

test("dead keys and input methods type through composition", async ({ app, page }) => {
  await app.open("abcdef\nghi");
  const browser = await page.context().newCDPSession(page);
  const compose = async (...stages: string[]) => {
    for (const text of stages)
      await browser.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
    await browser.send("Input.insertText", { text: stages.at(-1) });
  };
  await app.type("i");
  await compose("`");
  await compose("ㅎ", "하", "한");
  await compose("ㄱ", "글");
  await app.type("1");
  await app.expectSource("`한글1ef\nghi");
  await app.type("<Escape>z");
  await app.expectSource("abcdef\nghi");
});

test("AltGr and AZERTY characters type, and count, by what they produce", async ({ app, page }) => {
  await app.open("");
  const browser = await page.context().newCDPSession(page);
  const [shift, altGr] = [8, 3];
  await browser.send("Input.dispatchKeyEvent", {
    type: "keyDown",
    key: "2",
    code: "Digit2",
    text: "2",
    modifiers: shift,
  });
  await app.type("li");
  await browser.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "@", code: "Digit0", modifiers: altGr });
  await page.keyboard.insertText("@");
  await app.expectSource("  @");
});

test("problems are listed, and a look-alike or a variation selector is fixed in one click", async ({ app, page }) => {
  await app.open("");
  await app.paste("1⇒.→\ufe0f@");
  await app.type("l");
  await page.locator(".remark").getByRole("button").click();
  await app.expectSource("1→.→\ufe0f@");
  await app.button("1 problem").click();
  await page.getByRole("listitem").filter({ hasText: "variation selector" }).locator(".link").click();
  await app.expectSource("1→.→@");
});

test("a route that leaves the program, and a calm that would trap, are marked", async ({ app, page }) => {
  await app.open("1.");
  await app.type("]");
  await expect(page.locator(".remark")).toContainText(/leaves/);
  await app.type("i≪<Escape>h");
  await expect(page.locator(".remark")).toContainText(/trap/);
});

test("the chores follow the typing direction", async ({ app }) => {
  await app.open("");
  await app.type("3LJgt");
  await expect(app.page.getByRole("textbox", { name: "Text" })).toBeFocused();
  await app.type('Say "hi"\\n<Enter>');
  await expect(app.program).toBeFocused();
  await app.type("gn");
  await expect(app.page.getByRole("textbox", { name: "Number" })).toBeFocused();
  await app.type("-12345<Enter>");
  await expect(app.program).toBeFocused();
  await app.type("i.@");
  await app.run();
  expect(await app.stdout.textContent()).toBe('Say "hi"\n-12345 ');
});

test("the command menu and ? list the commands with their keys", async ({ app, page }) => {
  await app.open("1.@");
  await app.type("<Control+k>");
  await page.getByRole("combobox", { name: "Command" }).fill("insert a col");
  await expect(page.getByRole("dialog").getByRole("option").first()).toHaveText(/Insert a column gc/);
  await app.type("<Enter>");
  await app.expectSource(" 1.@");
  await app.type("?");
  await expect(page.getByRole("dialog")).toContainText("Rotate the block clockwise r");
  await app.button("Opcodes").click();
  await expect(
    page
      .getByRole("dialog")
      .getByRole("row")
      .filter({ has: page.getByRole("cell") }),
  ).toHaveCount(35);
});

test("p may write any value into a visible cell", async ({ app }) => {
  await app.open('99*:*:*01p01-11p"a"21p→←');
  for (let i = 0; i < 23; i++) await app.type("<F10>");
  await expect(app.runStatus).toContainText("tick 23");
  await expect(app.pointers).toHaveCount(1);
});

test("a program of a million cells scrolls and edits", async ({ app, page }) => {
  await app.open("");
  await app.paste(Array(1000).fill("1$".repeat(500)).join("\n"));
  await app.type("G$r@");
  await expect(app.editorStatus).toContainText("(999, 999) typing → @ HALT");
  await page.mouse.move(400, 300);
  await page.mouse.wheel(0, -12_000);
  await page.mouse.click(400, 300);
  await expect(app.editorStatus).toContainText(/\(9\d\d, 4\d\d\)/);
});

test("the side panes can be resized, and stay so", async ({ app, page }) => {
  await app.open();
  const width = async () => (await app.stdout.boundingBox()).width;
  const before = await width();
  await page.getByRole("separator", { name: "Width of the side panes" }).press("ArrowLeft");
  await page.reload();
  expect(await width()).toBe(before + 24);
});

const BY_KEYBOARD = {
  countdown: [
    "3 2 1 go!",
    'i3<Escape>Ni>:.1-<Escape>NJi:_<Escape>ltla"!og",,,<Escape>NJHi * 4 3 t + 2 1 ><Escape>gg4jlKKU',
  ],
  "a greeting": ["Hi!", 'Ni"!iH",,,@'],
};
for (const [name, [output, keys]] of Object.entries(BY_KEYBOARD)) {
  test(`${name} can be written from an empty grid by keyboard alone`, async ({ app }) => {
    await app.open("");
    await app.type(`${keys}<Control+Enter>`);
    await expect(app.runStatus).toContainText("exit 0");
    await expect(app.stdout).toHaveText(output);
  });
}

test("a program pasted over another can replace it", async ({ app }) => {
  await app.open("123\n456\n789");
  await app.paste("v\n@");
  await app.expectSource("v23\n@56\n789");
  await app.button("Replace the whole program").click();
  await app.expectSource("v\n@");
});

test("long notes leave the code large, and a click on a letter of prose edits that letter", async ({ app, page }) => {
  const notes = Array(60).fill("The wind blows where it will.");
  await app.open(["1.2.@", "", ...notes].join("\n"));
  const box = await page.locator(".grid-canvas").boundingBox();
  // Cells are 36 px. Prose starts a quarter of a cell in, and its letters are 8.43 px apart.
  const clickAt = (across: number, y: number) => page.mouse.click(box.x + 31 + across, box.y + 26 + 36 * y + 18);
  await clickAt(36 * 4.5, 0);
  await expect(app.editorStatus).toContainText("(4, 0)");
  await clickAt(9 + 8.43 * 24.5, 2);
  await expect(app.editorStatus).toContainText("(24, 2)");
  await app.type("rm");
  expect((await app.sharedSource()).split("\n")[2]).toBe("The wind blows where it mill.");
});
