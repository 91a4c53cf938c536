import fc from "fast-check";
import { encode, expect, test } from "./playground.js";

const KEYS = [...'hjklyubnHJKLYUBNiaoOxrvcdfFpzZ.gGwt023$ ]=+-"→↘≫~#_|@&?😀'];
const NAMED = [
  "Escape",
  "Enter",
  "Backspace",
  "Delete",
  "Tab",
  "ArrowUp",
  "Shift+ArrowRight",
  "F8",
  "F9",
  "F10",
  "Control+Enter",
  "Control+z",
  "Control+a",
  "Control+c",
  "Control+v",
  "Control+k",
];

const link = fc
  .tuple(
    fc.array(fc.constantFrom(...KEYS, "\n", "P", "*"), { maxLength: 40 }),
    fc.subarray(
      [
        "&lang=wierd",
        "&lang=wildfire",
        "&lang=windmill",
        "&tick=9",
        "&in=",
        "&max=500",
        "&seed=x",
        "&dialect=v0",
        "&z=AA",
        "&bp=cell.1.0~output",
        "&bp=write.0.0.eA",
      ],
      { maxLength: 2 },
    ),
  )
  .map(([glyphs, fields]) => `#s=${encode(glyphs.join(""))}${fields.join("")}`);

const act = fc.oneof(
  { weight: 6, arbitrary: fc.record({ text: fc.constantFrom(...KEYS) }) },
  { weight: 3, arbitrary: fc.record({ press: fc.constantFrom(...NAMED) }) },
  { weight: 2, arbitrary: fc.record({ x: fc.noBias(fc.nat(1439)), y: fc.noBias(fc.nat(899)) }) },
  { weight: 2, arbitrary: fc.record({ button: fc.noBias(fc.nat(999)) }) },
  { weight: 1, arbitrary: fc.record({ link }) },
);

for (const seed of process.env.WINDROSE_MONKEY_SEEDS?.split(",").map(Number) ?? [1, 2]) {
  test(`random keys, clicks and links raise no error and leave the page working (seed ${seed})`, async ({
    app,
    page,
  }) => {
    test.slow();
    await app.open();
    for (const step of fc.sample(act, { seed, numRuns: 250 })) {
      if ("text" in step) await page.keyboard.type(step.text);
      else if ("press" in step) await page.keyboard.press(step.press);
      else if ("x" in step) await page.mouse.click(step.x, step.y);
      else if ("link" in step) await page.evaluate((fragment) => location.assign(fragment), step.link);
      else {
        await page.evaluate((pick) => {
          const buttons = (document.querySelector("dialog[open]") ?? document).querySelectorAll("button:not(.key)");
          buttons[pick % buttons.length]?.click();
        }, step.button);
      }
    }
    await page.evaluate((fragment) => location.assign(fragment), `#s=${encode("67*.@")}`);
    // A dialog that was asked for may still be loading.
    await expect(async () => {
      await page.evaluate(() => document.querySelector("dialog[open] [aria-label=Close]")?.click());
      await app.button("Run").click({ timeout: 2000 });
    }).toPass();
    await app.expectSource("67*.@");
    await expect(app.stdout).toHaveText("42");
  });
}
