import { RUNAWAYS } from "../bench/lib/runaways.js";
import { expect, holdRequests, test } from "./playground.js";

test("the example that opens first runs to exit 0 with no input", async ({ app }) => {
  await app.open();
  await app.run();
  await expect(app.stdout).toHaveText("3 2 1 go!");
  await expect(app.runStatus).toHaveText(/^exit 0 · \d+ ticks · [\d.]+ ms$/);
  await expect(app.stderr).toBeEmpty();
});

test("write a program and run it from the keyboard", async ({ app }) => {
  await app.open("");
  await app.type("i67*v.@<Control+Enter>");
  await expect(app.stdout).toHaveText("42");
  await app.expectSource("67*v\n   .\n   @");
});

for (const [command, key, status] of [
  ["Run", "<Control+Enter>", "exit 0"],
  ["Continue", "<F8>", "exit 0"],
  ["Step", "<F10>", "tick 1"],
]) {
  test(`${command} takes in the keys before it that are still waiting for the engine`, async ({ app, context }) => {
    const release = await holdRequests(context, /\.wasm$/);
    await app.open("");
    await app.type(`i67*.@${key}`);
    release();
    await app.expectSource("67*.@");
    await expect(app.runStatus).toContainText(status);
  });
}

test("stepping shows two stacks, and an IP keeps its id when an older one dies", async ({ app }) => {
  await app.open("#v78t12@\n 9\n 5\n 4\n @");
  for (let i = 0; i < 6; i++) await app.button("Step").click();
  await expect(app.runStatus).toContainText("tick 6");
  await expect(app.pointers).toHaveText([/^IP 0 \(7, 0\) → speed 1.*2 1 8 7/, /^IP 1 \(1, 0\) ← speed 1.*7 8/]);
  await app.type("<F10>");
  await expect(app.pointers).toHaveText([/^IP 1 \(1, 1\) ↓/]);
  await app.type("<F8>");
  await expect(app.runStatus).toContainText("exit 0");
  await app.button("Restart").click();
  await expect(app.runStatus).toContainText("tick 0");
  await expect(app.pointers).toHaveText([/^IP 0 \(0, 0\)/]);
});

for (const { name, source } of RUNAWAYS.filter(({ endless, language }) => endless && !language)) {
  test(`Stop ends a runaway (${name}), and the next run works`, async ({ app }) => {
    await app.open(source);
    await app.button("Run").click();
    await expect(app.runStatus).toContainText(/running · [1-9]/);
    await app.button("Stop").click();
    await expect(app.runStatus).toContainText("stopped");
    await app.program.focus();
    await app.type("i5.@");
    await app.run();
    await expect(app.stdout).toHaveText("5");
  });
}

test("a prompt takes the focus, and the next run asks again", async ({ app }) => {
  await app.open("&&+.?.@");
  await app.button("Run").click();
  await expect(app.runStatus).toContainText("waiting for input");
  await expect(app.stdin).toBeFocused();
  await app.type("20<Enter>22<Enter>");
  await expect(app.stdout).toHaveText("42");
  await app.button("End input").click();
  await expect(app.stdout).toHaveText("42 -1");
  await expect(app.stdin).toHaveValue("");
  await app.button("Run").click();
  await expect(app.runStatus).toContainText("waiting for input");
});

test("a line that is sent while the run is on its way to ask for it is taken", async ({ app }) => {
  await app.open("&&+.@");
  await app.button("Run").click();
  await expect(app.stdin).toBeFocused();
  await app.stdin.evaluate((box: HTMLTextAreaElement) => {
    for (const line of ["20", "22"]) {
      box.value = line;
      box.dispatchEvent(new Event("input"));
      box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    }
  });
  await expect(app.stdout).toHaveText("42");
});

test("text put in stdin before a run is the whole input", async ({ app }) => {
  await app.open("&.&.@");
  await app.stdin.fill("7");
  await app.run();
  await expect(app.stdout).toHaveText("7 -1");
});

test("a trap and a warning go to stderr, and output stays text", async ({ app }) => {
  await app.open('">b<",,,a≪');
  await app.run(134);
  await expect(app.stdout).toHaveText("<b>");
  await expect(app.stderr).toContainText(/unknown glyph 'a'.*calm in still air/s);
});

test("the options set the step limit and v0 legacy, and a bad seed is named", async ({ app, page }) => {
  await app.open("≪1.");
  await app.button("Options").click();
  await page.getByLabel("Step limit").fill("3");
  await page.getByLabel("v0 legacy").check();
  await app.type("<Escape>");
  await app.run(124);
  await expect(app.stdout).toHaveText("1");
  await app.button("Options").click();
  await page.getByLabel("Seed").fill("-1");
  await app.type("<Escape>");
  await app.button("Run").click();
  await expect(app.alert).toContainText("the seed in Options is '-1'");
});

test("one Enter too many does not become the input", async ({ app }) => {
  await app.open("&&*.@");
  await app.button("Run").click();
  await expect(app.stdin).toBeFocused();
  await app.type("3<Enter>4<Enter>");
  await expect(app.stdout).toHaveText("12");
  await expect(app.stdin).not.toBeFocused();
  await app.stdin.press("Enter");
  await expect(app.stdin).toHaveValue("");
});

test("Enter goes on stepping after a prompt, and Stop keeps a half-typed line", async ({ app }) => {
  await app.open("&1&@");
  await app.button("Step").click();
  await expect(app.stdin).toBeFocused();
  await app.type("3<Enter>");
  await expect(app.button("Step")).toBeFocused();
  await app.type("<Enter><Enter>");
  await expect(app.stdin).toBeFocused();
  await app.type("45");
  await app.button("Stop").click();
  await expect(app.runStatus).toHaveText("tick 2");
  await app.button("Step").click();
  await expect(app.stdin).toHaveValue("45");
});
