// The grid editor under other keyboards, input methods, the mouse and a finger. What each key means is tested without a
// browser, in web/src/editor/model; these tests check that the browser's events reach the model as those keys.
import { expect, test } from "./playground.js";

/** The middle of a cell of a program that was opened empty, whose cells are 24 px. */
async function middleOf(page, x: number, y: number): Promise<[number, number]> {
  const box = await page.locator(".grid-canvas").boundingBox();
  return [box.x + 31 + 24 * x + 12, box.y + 26 + 24 * y + 12];
}

/** Sends what other keyboards and fingers send. */
async function devicesOf(page) {
  const browser = await page.context().newCDPSession(page);
  const key = (type: string, event) => browser.send("Input.dispatchKeyEvent", { type, ...event });
  const compose = (text: string, more = {}) =>
    browser.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length, ...more });
  return {
    key,
    compose,
    commit: (text: string) => browser.send("Input.insertText", { text }),
    async press(character: string, code: string) {
      await key("keyDown", { key: character, code, text: character });
      await key("keyUp", { key: character, code });
    },
    async pressThroughInputMethod(text: string, code: string) {
      await key("rawKeyDown", { key: "Process", code, windowsVirtualKeyCode: 229 });
      await compose(text);
      await key("keyUp", { key: "Process", code });
    },
    async touch(type: string, cell?: [number, number]) {
      const [x, y] = cell ? await middleOf(page, ...cell) : [];
      await browser.send("Input.dispatchTouchEvent", { type, touchPoints: cell ? [{ x, y }] : [] });
    },
  };
}

test("Shift and an arrow key select, and Alt and an arrow key shift the block", async ({ app }) => {
  await app.open("123456789");
  await app.type("<Shift+ArrowRight>".repeat(3));
  await expect(app.editorStatus).toContainText("4×1");
  await app.expectSource("123456789");
  await app.type("<Alt+ArrowDown>");
  await app.expectSource("    56789\n1234");
});

test("Ctrl+[ and Ctrl+C leave INSERT, and Ctrl+R redoes", async ({ app }) => {
  await app.open("12345");
  await app.type("i9<Control+BracketLeft>lxi8<Control+c>xz");
  await app.expectSource("92845");
  await app.type("<Control+r>");
  await app.expectSource("928 5");
});

test("a key that does nothing says why, even in a narrow window", async ({ app, page }) => {
  await page.setViewportSize({ width: 700, height: 700 });
  await app.open("");
  await app.type("67*.@");
  await expect(app.editorStatus.getByText("Press i to type")).toBeInViewport();
});

test("Russian letters are commands in NORMAL, and text in INSERT and after r", async ({ app, page }) => {
  await app.open("1234");
  const { press } = await devicesOf(page);
  for (const [letter, place] of ["дL", "чX", "дL", "кR", "жQ", "дL", "шI", "чX"]) await press(letter, `Key${place}`);
  await app.expectSource("1 жч");
});

test("a Korean input method gives commands in NORMAL, and writes nothing until INSERT", async ({ app, page }) => {
  await app.open("1234");
  const { pressThroughInputMethod, commit } = await devicesOf(page);
  for (const [letter, place] of ["ㅣL", "ㅌX", "ㅣL", "ㅑI"]) {
    await pressThroughInputMethod(letter, `Key${place}`);
    // The page ends each composition, and so the letter leaves the text again.
    await expect(app.program).not.toContainText(letter);
  }
  await expect(app.editorStatus).toContainText("INSERT (2, 0)");
  await pressThroughInputMethod("ㅎ", "KeyG");
  await pressThroughInputMethod("하", "KeyK");
  await commit("하");
  await app.expectSource("1 하4");
  await expect(app.program).toBeFocused();
});

test("a held key repeats from its key events alone, as on macOS", async ({ app, page }) => {
  await app.open("");
  const { key } = await devicesOf(page);
  for (const autoRepeat of [false, true, true]) await key("rawKeyDown", { key: "l", code: "KeyL", autoRepeat });
  await expect(app.editorStatus).toContainText("(3, 0)");
});

test("a keyboard that takes up a word again does not double it", async ({ app, page }) => {
  await app.open("");
  const { compose, commit } = await devicesOf(page);
  await app.type('i"he');
  await app.expectSource('"he');
  await compose("hel", { replacementStart: 1, replacementEnd: 3 });
  await commit("hello");
  await app.expectSource('"hello');
  await compose("hell", { replacementStart: 1, replacementEnd: 6 });
  await commit("help");
  await app.expectSource('"help');
});

test("a palette key comes after the word that is being composed", async ({ app, page }) => {
  await app.open("");
  const { compose } = await devicesOf(page);
  await app.type("i");
  await compose("ab");
  await app.key("@").click();
  await app.type("1");
  await app.expectSource("ab@1");
});

test("the command menu finds the opcodes for speed", async ({ app, page }) => {
  await app.open("");
  await app.type("<Control+k>");
  await page.getByRole("combobox", { name: "Command" }).fill("gust");
  await expect(page.getByRole("dialog").getByRole("option")).toHaveText([/≫ gust/, /≪ calm/]);
  await app.type("<Enter><Alt+Comma>");
  await app.expectSource("≫ ≪");
});

test("what was copied can be pasted in another program", async ({ app }) => {
  await app.open("12");
  await app.type("vlc<Control+k>");
  await app.page.getByRole("combobox", { name: "Command" }).fill("new program");
  await app.type("<Enter>");
  await app.expectSource("");
  await app.program.press("p");
  await app.expectSource("12");
});

test("the mouse selects with a drag or Shift, and drags the block", async ({ app, page }) => {
  await app.open("");
  await app.paste("@23");
  await page.mouse.click(...(await middleOf(page, 1, 0)));
  await page.keyboard.down("Shift");
  await page.mouse.click(...(await middleOf(page, 2, 0)));
  await page.keyboard.up("Shift");
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(page, 4, 2)), { steps: 6 });
  await page.mouse.up();
  await app.expectSource("@\n\n   23");
  await page.mouse.click(...(await middleOf(page, 3, 2)));
  await expect(app.editorStatus).toContainText("NORMAL (3, 2)");
  await app.type("z");
  await app.expectSource("@23");
});

test("a fix shown on hover waits for the mouse", async ({ app, page }) => {
  await app.open("");
  await app.paste("12⇒.@");
  await expect(app.button("1 problem")).toBeVisible();
  await page.mouse.move(...(await middleOf(page, 2, 0)));
  const fix = page.locator(".remark").getByRole("button");
  const { x, y } = await fix.boundingBox();
  await page.mouse.move(x + 5, y + 5, { steps: 20 });
  await fix.click();
  await app.expectSource("12→.@");
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  test("a finger that rests selects, and a drag moves the block", async ({ app, page }) => {
    await app.open("");
    const { touch } = await devicesOf(page);
    // The block is off the route, so no arrows are laid to keep it connected.
    await app.type("@23");
    await touch("touchStart", [1, 0]);
    await expect(app.editorStatus).toContainText("BLOCK");
    await touch("touchMove", [2, 0]);
    await touch("touchEnd");
    await touch("touchStart", [1, 0]);
    await touch("touchMove", [2, 1]);
    await touch("touchEnd");
    await app.expectSource("@\n  23");
    await app.button("⌫ backspace").tap();
    await app.expectSource("@");
  });

  test("after a rest, a tap gives the block its other corner", async ({ app, page }) => {
    await app.open("");
    const { touch } = await devicesOf(page);
    await touch("touchStart", [1, 1]);
    await expect(app.editorStatus).toContainText("BLOCK");
    await touch("touchEnd");
    await page.touchscreen.tap(...(await middleOf(page, 3, 2)));
    await expect(app.editorStatus).toContainText("3×2");
  });

  for (const [columns, rows] of [
    [19, 11],
    [22, 9],
  ]) {
    test(`opening ${columns}×${rows} cells, and Fit, leave none under the buttons`, async ({ app, page }) => {
      await app.open(`@${"\n".padEnd(columns + 1, "1").repeat(rows - 1)}`);
      const fit = app.button("Fit to view");
      for (const again of [false, true]) {
        if (again) await fit.tap();
        // A tap just inside the buttons' corner, sent to the grid beneath them, must land outside the program.
        const { x, y } = await page.locator(".tools").boundingBox();
        await page.locator(".tools").evaluate((tools) => tools.style.setProperty("visibility", "hidden"));
        await page.touchscreen.tap(x + 1, y + 1);
        await page.locator(".tools").evaluate((tools) => tools.style.removeProperty("visibility"));
        await expect(app.editorStatus).toContainText("blank");
      }
    });
  }
});

test("after any edits, the rows that were painted again match a fresh painting", async ({ app, page }) => {
  await app.open("→1$1$↓\n\n\n\n\n\n\n\n↓ 2$ ←\n\n\n\n\n\n\n\n@");
  await app.type("3lNi7.<Escape>8jx");
  await expect(app.button("1 problem")).toBeVisible();
  await app.type("gg3lr↓2jr@");
  await expect(app.button("1 problem")).toBeHidden();
  const pixels = () =>
    page.locator(".grid-canvas").evaluate(async (canvas: HTMLCanvasElement) => {
      await new Promise((painted) => requestAnimationFrame(() => requestAnimationFrame(painted)));
      return canvas.toDataURL();
    });
  const patched = await pixels();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await pixels()) === patched).toBe(false);
  await page.emulateMedia({ colorScheme: "light" });
  await expect.poll(async () => (await pixels()) === patched).toBe(true);
});

test("an editor that is off the page holds no pixels, and comes back with its view", async ({ app, page }) => {
  await app.open("1.@");
  await app.type("200n");
  await app.program.blur();
  const seen = await page.locator(".grid-editor").evaluate(async (editor) => {
    const [canvas, host] = [editor.querySelector("canvas"), editor.parentElement];
    const pixels = async () => {
      for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
      return canvas.toDataURL();
    };
    const before = await pixels();
    editor.remove();
    await pixels();
    const area = canvas.width * canvas.height;
    host.append(editor);
    return { area, isSame: (await pixels()) === before };
  });
  expect(seen).toEqual({ area: 0, isSame: true });
});
