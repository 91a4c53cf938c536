import { deflateRawSync } from "node:zlib";
import type { Worker } from "@playwright/test";
import { encode, expect, test } from "./playground.js";

/** Prints 7, and then counts for ever without printing. */
const ENDLESS = "7.>1+v\n  ^  <";

async function workerNamed(page, name: string) {
  let found: Worker;
  await expect(async () => {
    const workers = page.workers();
    found = workers[(await Promise.all(workers.map((worker) => worker.evaluate(() => self.name)))).indexOf(name)];
    expect(found).toBeDefined();
  }).toPass();
  return found;
}

const crash = (worker) => worker.evaluate(() => void setTimeout(() => reportError(new Error("a gremlin"))));

const refuseMemory = (worker) =>
  worker.evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError("refused");
    };
  });

for (const [when, fields] of [
  ["during a run", ""],
  ["between moves", "&tick=50"],
]) {
  test(`a worker that dies ${when} is replaced, and the run goes on from its tick`, async ({ app, page }) => {
    await app.open(ENDLESS, fields);
    if (!fields) await app.button("Run").click();
    await expect(app.runStatus).toContainText(/running · [1-9]|tick 50/);
    await crash(await workerNamed(page, "run"));
    await expect(app.alert).toContainText(/The engine failed at tick [1-9].*a gremlin/);
    const tick = Number(/tick (\d+)/.exec(await app.alert.textContent())[1]);
    await expect(app.runStatus).toContainText(`tick ${tick}`);
    await expect(app.stdout).toHaveText("7");
    await app.button("Step").click();
    await expect(app.runStatus).toHaveText(new RegExp(`^tick ${tick + 1}\\b`));
    await expect(app.pointers).toHaveCount(1);
    await expect(app.alert).toHaveCount(0);
    await app.expectSource(ENDLESS);
  });
}

test("if the editor's worker dies or fails, the page says why, and the next edit is analysed", async ({
  app,
  page,
}) => {
  await app.open("a");
  await expect(page.getByText("is no opcode.")).toBeVisible();
  await crash(await workerNamed(page, "text"));
  await expect(page.getByText(/The editor's engine failed: .*a gremlin/)).toBeVisible();
  await app.type("rb");
  await expect(page.getByText("'b' (U+0062) is on a route")).toBeVisible();
  await (await workerNamed(page, "text")).evaluate(() => {
    JSON.parse = () => {
      throw new RangeError("too large");
    };
  });
  await app.type("rc");
  await expect(page.getByText("could not be analysed: too large")).toBeVisible();
  await app.button("Embed and export").click();
  await expect(app.button("Export SVG")).toBeVisible();
});

test("an embed whose worker dies says so, and goes on in a new one", async ({ app, page }) => {
  await page.goto(`embed.html#s=${encode("1.2.@")}&tick=2`);
  await expect(app.runStatus).toHaveText("tick 2");
  await app.button("Play").click();
  await expect(app.runStatus).toContainText("exit 0");
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent("close"), crash(worker)]);
  await expect(app.alert).toContainText("a gremlin");
  await app.button("Step back").click();
  await expect(app.runStatus).toHaveText("tick 4");
  await expect(app.stdout).toHaveText("1 2");
  await expect(app.alert).toHaveCount(0);
});

test("a new run does not wait for a worker that is stuck", async ({ app, page }) => {
  await app.open("1.@");
  await app.run();
  await (await workerNamed(page, "run")).evaluate(() => {
    JSON.parse = () => {
      for (;;);
    };
  });
  await app.button("Run").click();
  await expect(app.runStatus).toContainText("running");
  await app.run();
  await expect(app.stdout).toHaveText("1");
});

test("when the browser refuses more memory, the output stays and the run can be rewound", async ({ app, page }) => {
  await app.open("@");
  await app.run();
  await refuseMemory(await workerNamed(page, "run"));
  await app.program.focus();
  await app.type('i7."');
  await app.run(1);
  await expect(app.stderr).toContainText("memory limit");
  await expect(app.stdout).toHaveText("7");
  await page.getByRole("textbox", { name: "Go to tick" }).fill("5");
  await app.type("<Enter>");
  await expect(app.pointers).toHaveText([/^IP 0 \(5, 0\)/]);
});

test("an embed that has run out of memory can start again", async ({ app, page }) => {
  await page.goto(`embed.html#s=${encode('7."')}`);
  await expect(app.runStatus).toHaveText("tick 0");
  await refuseMemory(page.workers()[0]);
  await page.getByRole("combobox", { name: "Speed" }).selectOption("Fastest");
  await app.button("Play").click();
  await expect(app.runStatus).toContainText("exit 1");
  await expect(app.stdout).toHaveText("7");
  await app.button("Restart").click();
  await expect(app.runStatus).toHaveText("tick 0");
});

test("endless splitting ends at the memory limit, and its millions of IPs can be inspected", async ({ app, page }) => {
  test.slow();
  await app.open("7.v\n  >t#v<\n  ^  <", "&dialect=v0");
  await app.button("Run").click();
  await expect(app.stderr).toContainText("memory limit of 1 GiB", { timeout: 90_000 });
  await app.button("Debug").click();
  await expect(page.getByRole("heading", { name: /3,195,660 alive/ })).toBeVisible({ timeout: 60_000 });
  await expect(app.stdout).toHaveText("7");
});

test("a link that inflates past the source limit gets an alert, and the draft stays", async ({ app, page }) => {
  await app.open("");
  await app.type("i1.@");
  await page.goto(`./#z=${encode(deflateRawSync(Buffer.alloc(2 ** 26, " ")))}`);
  await expect(app.alert).toContainText("source limit of 16 MiB");
  await app.expectSource("1.@");
});
