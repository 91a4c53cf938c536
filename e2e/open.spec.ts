// One file, edited from the page and from the disk, through the real command.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { expect, Playground, test } from "./playground.js";

const commands: ChildProcess[] = [];
test.afterEach(() => commands.map((command) => command.kill()));

async function windyOpen(path: string) {
  const command = spawn(process.execPath, ["wasm-glue/bin/windy.js", "open", path, "--port", "0"]);
  commands.push(command);
  const [line] = await once(command.stdout, "data");
  return { command, url: /http\S+/.exec(`${line}`)?.[0] ?? "" };
}

test("a file is edited from both sides", async ({ page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  const path = `${outputDir}/both.wnd`;
  const onDisk = () => readFileSync(path, "utf8");
  const saveByRenaming = (text: string) => {
    writeFileSync(`${path}.new`, text);
    renameSync(`${path}.new`, path);
  };
  saveByRenaming("\ufeff1.2.@\r\n");
  const { command, url } = await windyOpen(path);
  const app = new Playground(page);
  const status = page.getByRole("status", { name: "File status" });
  await page.goto(url);
  await expect(status).toHaveText("saved to disk");

  await test.step("the page writes to the disk", async () => {
    await app.program.focus();
    await app.type("r7");
    await expect.poll(onDisk).toBe("\ufeff7.2.@\r\n");
  });

  await test.step("a change on disk replays a paused run, and can be undone", async () => {
    await app.type("<F10><F10>");
    await expect(app.stdout).toHaveText("7 ");
    saveByRenaming("9.2.@\n");
    await expect(app.stdout).toHaveText("9 ");
    await expect(app.runStatus).toContainText("tick 2");
    await app.button("Undo").click();
    await expect.poll(onDisk).toBe("7.2.@\n");
  });

  await test.step("a link has no token", async () => {
    await app.button("Share").click();
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(copied).toMatch(/^http:\/\/127\.0\.0\.1:4173\/#[sz]=.*tick=2/);
    expect(page.url()).toBe(url);
  });

  await test.step("when both have changed, the author chooses", async () => {
    // The editor saves just as the page's own write sets out.
    await page.route("**/source?*", (route) => {
      if (route.request().method() === "PUT") saveByRenaming("3.@\n");
      return route.continue();
    });
    await app.program.focus();
    await app.type("r8");
    await expect(app.alert).toContainText("both.wnd has changed both on disk and in this page");
    await page.unrouteAll({ behavior: "wait" });
    await app.button("Take the disk's").click();
    await app.expectSource("3.@\n");
    await app.button("My programs").click();
    await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([/^both \(from the page\)\.wnd/]);
    await app.button("Close").click();
  });

  await test.step("when the command has gone, the page says so and keeps the work", async () => {
    command.kill("SIGINT");
    await once(command, "exit");
    await app.program.focus();
    await app.type("r4");
    await expect(app.alert).toContainText("windy open has stopped. Your changes are kept in this browser");
    await app.expectSource("4.@\n");
    expect(onDisk()).toBe("3.@\n");
  });
});
