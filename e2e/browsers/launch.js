// Starts WebKitGTK or Firefox on a screen of its own, so that it has a window, a clipboard and a keyboard like a user's.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Builder } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { provide } from "../../scripts/lib/provide.js";
import { tools, toolsToDrive } from "../../scripts/lib/tools.js";

/**
 * @typedef {object} Browser
 * @property {import("selenium-webdriver").WebDriver} driver
 * @property {NodeJS.ProcessEnv} env With this, a program such as xdotool uses the browser's screen.
 * @property {() => Promise<void>} close
 */

const engines = {
  webkit: () => ({
    server: "WebKitWebDriver",
    // With no binary named, the driver starts the MiniBrowser that was built with it.
    capabilities: { browserName: "MiniBrowser" },
  }),
  firefox: () => ({
    server: "geckodriver",
    capabilities: { browserName: "firefox", "moz:firefoxOptions": { binary: tools.firefox.find() } },
  }),
};

/**
 * @param {keyof typeof engines} name
 * @returns {Promise<Browser>}
 */
export async function launch(name, { dark = false } = {}) {
  provide(toolsToDrive[name]);
  const { server, capabilities } = engines[name]();
  // Xvfb picks a free display and prints its number.
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1600x1200x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(screen.stdout, "data");
  const home = mkdtempSync(join(tmpdir(), "windrose-browser-"));
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: "C.UTF-8",
    DISPLAY: `:${Number(display)}`,
    LIBGL_ALWAYS_SOFTWARE: "1",
    GTK_THEME: dark ? "Adwaita:dark" : "Adwaita",
  };
  const port = await findFreePort();
  const service = new DriverService(server, { hostname: "127.0.0.1", port, args: [`--port=${port}`], env });
  const stop = async () => {
    await service.kill();
    screen.kill();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const driver = await new Builder()
      .usingServer(await service.start())
      .withCapabilities(capabilities)
      .build();
    await driver.manage().window().setRect({ x: 0, y: 0, width: 1500, height: 1100 });
    return { driver, env, close: () => driver.quit().finally(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}
