import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { encode, expect, type Playground, test } from "./playground.js";

/** Prints 5 to 1. Its `.` is at (3, 0), which it reaches at ticks 3, 17, 31, 45 and 59. */
const COUNTDOWN = "5>:.1-:v\n ^     _@";
/** Splits at tick 2; the two halves push 1 and 2, and collide at tick 5. */
const MEETING = "#↓t↓\n 1 2\n ↘ ↙\n\n  .\n  .\n  @";

const note = (page: Page) => page.getByRole("status", { name: "What happened" });
const atTick = (app: Playground, tick: number) => expect(app.runStatus).toHaveText(new RegExp(`^tick ${tick}\\b`));

async function enter(page: Page, name: string, text: string) {
  await page.getByRole("textbox", { name }).fill(text);
  await page.keyboard.press("Enter");
}

/** What the grid shows, to tell whether it has changed. */
const picture = (page: Page) =>
  page.locator(".grid-canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

test.describe("any tick", () => {
  test("after a Run, Debug rewinds that same crash", async ({ app }) => {
    await app.open("&.≪");
    await app.button("Run").click();
    await expect(app.stdin).toBeFocused();
    await app.type("42<Enter>");
    await expect(app.runStatus).toContainText("exit 134");
    await app.button("Debug").click();
    await app.button("Step back").click();
    await atTick(app, 2);
    await expect(app.stderr).toBeEmpty();
    await expect(app.stdout).toHaveText("42");
    await app.button("Step back").click();
    await expect(app.stdout).toBeEmpty();
    await expect(app.pointers).toHaveText([/top first 42/]);
    await app.button("Restart").click();
    await app.button("Continue").click();
    await expect(app.runStatus).toContainText("exit 134");
  });

  test("a typed tick, the timeline and a link all get there", async ({ app, page }) => {
    await app.open(COUNTDOWN);
    await enter(page, "Go to tick", "32");
    await expect(app.runStatus).toHaveText("tick 32 of 66");
    await expect(app.stdout).toHaveText("5 4 3");

    const box = await page.getByRole("slider", { name: "Timeline" }).boundingBox();
    await page.mouse.move(box.x + box.width / 2, box.y + 6);
    await page.mouse.down();
    await page.mouse.move(box.x + 10 + ((box.width - 20) * 18) / 66, box.y + 6, { steps: 5 });
    await page.mouse.up();
    await atTick(app, 18);
    await expect(app.stdout).toHaveText("5 4");

    expect((await app.share()).tick).toBe("18");
    await page.reload();
    await atTick(app, 18);
    await expect(app.stdout).toHaveText("5 4");
  });

  test("the random winds go back and forth exactly", async ({ app, page }) => {
    await app.open(["↘", ...Array(30).fill(` ${"~".repeat(30)}`)].join("\n"), "&tick=40");
    await atTick(app, 40);
    const then = await app.pointers.textContent();
    await enter(page, "Go to tick", "1");
    await atTick(app, 1);
    await enter(page, "Go to tick", "40");
    await expect(app.pointers).toHaveText([then]);
  });

  test("a long seek shows its progress and can be stopped", async ({ app, page }) => {
    await app.open("→←");
    await enter(page, "Go to tick", "1e14");
    await expect(app.runStatus).toHaveText(/^seeking · \d+%/);
    await app.button("Stop").click();
    await expect(app.runStatus).toHaveText(/^tick [1-9]/);
    await enter(page, "Go to tick", "7");
    await expect(app.pointers).toHaveText([/^IP 0 \(1, 0\)/]);
  });

  test("a flood of output rewinds, and downloads whole", async ({ app, page }) => {
    await app.open(">1+:.v\n^    <", "&tick=6000000");
    await expect(app.stdout).toContainText("499999 500000");
    await enter(page, "Go to tick", "4800000");
    await expect(app.stdout).toHaveText(/399999 400000 $/);
    const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download all").click()]);
    const all = Array.from({ length: 400_000 }, (_, i) => `${i + 1} `).join("");
    expect(readFileSync(await download.path(), "utf8") === all).toBe(true);
  });

  test("the keys work outside text fields only", async ({ app }) => {
    await app.open(COUNTDOWN, "&bp=cell.3.0");
    await app.button("Debug").click();
    await expect(app.button("Step")).toBeFocused();
    for (const [keys, tick] of Object.entries({ "s<Enter>": 2, S: 1, c: 3, "<F8>": 17, C: 3, r: 0 })) {
      await app.type(keys);
      await atTick(app, tick);
    }
    await app.stdin.focus();
    await app.type("sq");
    await expect(app.stdin).toHaveValue("sq");
    await app.stdout.focus();
    await app.type("q");
    await expect(app.button("Debug")).toHaveAttribute("aria-pressed", "false");
  });
});

test.describe("play and the view", () => {
  test("Play keeps to its speed, pauses, and stops at a breakpoint", async ({ app, page }) => {
    await page.clock.install();
    await app.open(COUNTDOWN, "&tick=0&bp=cell.8.1");
    await page.getByRole("combobox", { name: "Speed" }).selectOption("1 tick/s");
    await page.clock.pauseAt(Date.now() + 60_000);
    await app.button("Play").click();
    for (const tick of [1, 2, 3]) {
      await atTick(app, tick);
      await page.clock.runFor(1020);
    }
    await atTick(app, 4);
    await app.button("Play").click();
    await expect(app.button("Play")).toHaveAttribute("aria-pressed", "false");
    await page.clock.resume();
    await page.getByRole("combobox", { name: "Speed" }).selectOption("full speed");
    await app.button("Play").click();
    await atTick(app, 65);
    await expect(note(page)).toHaveText("Breakpoint: IP 0 is about to run (8, 1).");
  });

  test("trails show while playing, unless motion is reduced", async ({ app, page }) => {
    const strokesWhilePlaying = async (reducedMotion: "reduce" | "no-preference") => {
      await page.emulateMedia({ reducedMotion });
      await app.open("→    ←", "&tick=3");
      await app.button("Play").click();
      await expect(app.runStatus).toHaveText(/^tick [5-9]/);
      // The route is painted only when it changes, so while playing, trails are the only strokes that are as wide.
      return page.evaluate(async () => {
        const colours = new Set();
        let painted = false;
        const { stroke } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.stroke = function () {
          if (this.lineWidth > 8) colours.add(this.strokeStyle);
          painted = true;
          stroke.call(this);
        };
        while (!painted) await new Promise(requestAnimationFrame);
        return colours.size;
      });
    };
    expect(await strokesWhilePlaying("no-preference")).toBeGreaterThan(2);
    expect(await strokesWhilePlaying("reduce")).toBe(0);
  });

  test("the view follows an IP, and goes to any cell", async ({ app, page }) => {
    await app.open('"@d":*:*:*:*0p7"d":*:*:*:*1-09-p', "&tick=40");
    await atTick(app, 40);
    await enter(page, "Go to cell", "1e32, 0");
    await expect(note(page)).toHaveText("(1000…00000, 0) holds 64 '@' (written).");
    await enter(page, "Go to cell", `${"9".repeat(32)}, -9`);
    await expect(note(page)).toContainText("holds 7");

    await app.button("Follow IP 0").click();
    await enter(page, "Go to tick", "100000");
    await expect(app.pointers).toHaveText([/^IP 0 \(100000, 0\)/]);
    // A click picks whatever cell is in view.
    await expect(async () => {
      await page.locator(".grid-editor").click();
      await expect(app.button("Break here")).toHaveAttribute("title", /\((999|1000)\d\d, /, { timeout: 200 });
    }).toPass();
  });
});

test.describe("the family of IPs", () => {
  test("each has a lane, and a collision is explained when clicked", async ({ app, page }) => {
    await app.open(MEETING);
    await app.button("Debug").click();
    await expect(page.locator(".lanes path")).toHaveCount(2);
    await page.getByRole("button", { name: /^Tick 2: IP 0 split/ }).click();
    await expect(app.pointers).toHaveCount(2);
    await page.getByRole("button", { name: /^Tick 5: .* collided/ }).click();
    await atTick(app, 5);
    await expect(note(page)).toHaveText(
      "IP 0 and IP 1 collided at (2, 3). Their winds ↙ + ↘ add up to (0, 2), so IP 0 goes on south. " +
        "Its stack holds, from the bottom, 1 value of IP 0 and 1 value of IP 1.",
    );
  });

  test("ten thousand are summarised, and listed a page at a time", async ({ app, page }) => {
    await app.open(">tv\n^ <", "&dialect=v0&tick=48");
    await expect(page.locator(".census")).toContainText(/up to \d\d,\d{3} pointers/);
    await expect(app.pointers).toHaveCount(100);
    await app.button("Next pointers").click();
    await expect(app.pointers.first()).toContainText("IP 100 ");
  });
});

test.describe("breakpoints", () => {
  test("F9 sets one, which works both ways, takes a condition and travels in a link", async ({ app, page }) => {
    await app.open(COUNTDOWN);
    await app.type("lll<F9><F8>");
    await atTick(app, 3);
    await app.button("Breakpoints (1)").click();
    const condition = page.getByRole("textbox", { name: "Condition for: Reaching (3, 0)" });
    await condition.fill("top is 2");
    await expect(page.getByRole("dialog")).toContainText("expected one of == != < <= > >= at 'is 2'");
    await condition.fill("top < 4 and hits != 2");
    await app.type("<Escape>");
    expect((await app.share()).bp).toBe(`cell.3.0.${encode("top < 4 and hits != 2")}`);
    await page.reload();
    for (const [button, tick] of [
      ["Continue", 31],
      ["Continue", 59],
      ["Back to breakpoint", 31],
    ]) {
      await app.button(button).click();
      await atTick(app, tick);
    }
    await app.run();
  });

  test("they catch a write, a split, a collision and output", async ({ app, page }) => {
    await app.open(MEETING, "&tick=0");
    await app.button("Breakpoints").click();
    for (const name of ["Any split", "Any collision", "Any output"]) await app.button(name).click();
    await app.type("<Escape>");
    for (const words of ["split at", "collided at", "printed 2 bytes"]) {
      await app.button("Continue").click();
      await expect(note(page)).toContainText(new RegExp(`^Breakpoint: .*${words}`));
    }
    await app.open("  701-0p@", "&bp=write.-1.0");
    await app.button("Continue").click();
    await expect(note(page)).toContainText("Breakpoint: IP 0 wrote 7 to (-1, 0).");
  });

  test("in a language of lines, one is set on a line", async ({ app, page }) => {
    await app.open("n = 0\n:\nn += 1\nprint n\nhalt = n == 3", "&lang=windmill");
    await app.type("<ArrowDown><ArrowDown><ArrowDown><F9><F8>");
    await expect(note(page)).toContainText("about to run line 4");
    await app.type("<F8>");
    await expect(app.stdout).toHaveText("1");
    await expect(page.locator(".cm-lineNumbers .has-breakpoint")).toHaveText("4");
  });

  test("a link's bad breakpoint is named", async ({ app, page }) => {
    await app.open("@", "&bp=cell.x");
    await expect(app.alert).toContainText("'bp' has 'cell.x'");
    await app.open("@", `&bp=output.${encode("size > 1")}`);
    await app.button("Continue").click();
    await expect(note(page)).toContainText("expected top, depth, ip, printed or hits");
  });
});

test.describe("ask why", () => {
  test("a character of output leads to the tick that printed it", async ({ app, page }) => {
    await app.open('"c→é",,,@', "&tick=99");
    await expect(app.stdout).toHaveText("é→c");
    await app.stdout.click({ position: { x: 13, y: 10 } });
    await atTick(app, 7);
    await expect(note(page)).toHaveText("IP 0 printed 3 bytes at (6, 0).");
  });

  test("a cell says who wrote it last", async ({ app, page }) => {
    await app.open("101p201p300p@", "&tick=99");
    await app.type("j");
    await app.button("Who wrote this?").click();
    await atTick(app, 8);
    await expect(note(page)).toContainText("IP 0 wrote 2 to (0, 1).");
    await app.program.focus();
    await app.type("l");
    await app.button("Who wrote this?").click();
    await expect(note(page)).toHaveText("Nothing has written to (1, 1) so far.");
  });

  test("the heat map counts each cell's runs up to the present", async ({ app, page }) => {
    await app.open(COUNTDOWN, "&tick=50");
    await atTick(app, 50);
    await app.type("l");
    await app.button("Heat map").focus();
    const cold = await picture(page);
    await app.button("Heat map").click();
    await expect(note(page)).toHaveText("(1, 0) has run 4 times.");
    await expect.poll(() => picture(page)).not.toBe(cold);
    await enter(page, "Go to tick", "10");
    await expect(note(page)).toHaveText("(1, 0) has run 1 time.");
  });
});

for (const [source, tick, words] of [
  ["", 0, "IP 0 has only blanks ahead, heading east"],
  ["1.", 2, "IP 0 left the program from (1, 0), heading east"],
  ["t@", 2, "IP 1 left the program from (0, 0), heading west"],
]) {
  test(`Run pauses when the IP of '${source}' is lost`, async ({ app, page }) => {
    await app.open(source);
    await app.button("Run").click();
    await atTick(app, tick);
    await expect(note(page)).toContainText(words);
    await app.button("Restart").click();
    await app.button("Continue").click();
    await expect(app.runStatus).toHaveText(`tick ${tick} · lost`);
  });
}

test("an IP that will meet something far out is not lost", async ({ app }) => {
  await app.open('"@d"::**0p');
  await app.run();
  await expect(app.runStatus).toContainText("1,000,001 ticks");
});

test("an edit while paused replays to the same tick with the same input", async ({ app }) => {
  await app.open("&1+. 5.@");
  await app.button("Step").click();
  await expect(app.stdin).toBeFocused();
  await app.type("20<Enter>");
  await atTick(app, 1);
  await app.type("<F10><F10><F10><F10>");
  await expect(app.stdout).toHaveText("21");
  await app.program.focus();
  await app.type("lr@");
  await expect(app.runStatus).toContainText("exit 0");
  await app.type("r7");
  await expect(app.stdout).toHaveText("27");
  await atTick(app, 5);
});

test.describe("inspection", () => {
  test("a stack shows numbers and characters, with the last change marked", async ({ app, page }) => {
    await app.open('"A"12+@', "&tick=6");
    await expect(app.pointers).toHaveText([/top first 3 65 'A'/]);
    await expect(page.locator(".slots .changed")).toHaveText(["3"]);
  });

  test("a million-deep stack is seen a window at a time", async ({ app, page }) => {
    await app.open(">:1+v\n^   <", "&tick=10000000");
    await app.button("and 999,989 more").click();
    await expect(page.getByRole("dialog").getByRole("row")).toHaveCount(100);
    await enter(page, "Go to slot", "999,999");
    await expect(page.getByRole("dialog").getByRole("row")).toHaveText([/^999,9992/, /^1,000,0001/, /^1,000,0010/]);
  });

  test("so is a value of 131,073 digits", async ({ app, page }) => {
    await app.open(`55+${":*".repeat(17)}@`, "&tick=37");
    await app.button("in full").click();
    await app.button("Spell out").click();
    await expect(page.getByRole("dialog")).toContainText(`1${"0".repeat(1999)}‹1–2,000 of 131,073`);
  });
});

test("a change to the input replays a paused run, and outside the debugger marks the run as out of date", async ({
  app,
}) => {
  await app.open("&2*.@", `&in=${encode("5")}&tick=2`);
  await app.stdin.fill("7");
  await expect(app.pointers).toHaveText([/top first 2 7/]);
  await app.button("Continue").click();
  await expect(app.stdout).toHaveText("14");
  await app.run();
  await app.stdin.fill("8");
  await expect(app.runStatus).not.toContainText("exit");
});
