// How soon the live run follows a key, and what it costs the painting of that key. These are times that pass, so they
// need a quiet machine.
import * as targets from "../../scripts/lib/targets.js";
import { openPage } from "../lib/browser.js";
import { keystroke } from "../lib/keys.js";
import { RUNAWAYS } from "../lib/runaways.js";
import { figure, median, printTable } from "../lib/table.js";

/** @type {typeof RUNAWAYS} */
const PROGRAMS = [
  { name: "ten thousand ticks", source: '"d"7*>:.1-:v\n     ^     _@' },
  ...RUNAWAYS.filter(({ language }) => !language),
];

/** Runs in the page: tells the window whenever the Cell pane, and with it the output, has caught up with the text. */
function announceResults() {
  const pane = /** @type {Element} */ (document.querySelector("[aria-label=Cell]"));
  const changes = new MutationObserver(() => pane.ariaBusy === "false" && dispatchEvent(new Event("live")));
  changes.observe(pane, { attributeFilter: ["aria-busy"] });
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts, small, wants }) {
  if (!hosts.includes("chromium")) return;
  await targets.site();
  const { page, url, close } = await openPage("dist/site");
  await page.goto(url);

  /**
   * The keys spell the loop's first arrow in one way and then the other. So the text changes but the run does not, and the
   * cursor is left on a cell that is visited in every lap.
   * @type {(program: (typeof PROGRAMS)[number], liveRun: boolean) => Promise<{ painted: number, followed: number }>}
   */
  const timeKeys = async ({ source, dialect = "v2" }, liveRun) => {
    const preferences = JSON.stringify({ liveRun, version: 1 });
    await page.evaluate((text) => localStorage.setItem("windrose.preferences", text), preferences);
    await page.goto("about:blank");
    await page.goto(`${url}#s=${Buffer.from(source).toString("base64url")}&dialect=${dialect}`);
    await page.getByRole("textbox", { name: "Program" }).focus();
    await page.evaluate(announceResults);
    const lines = source.slice(0, source.search(/[>→]/)).split("\n");
    await page.keyboard.type(`${"j".repeat(lines.length - 1)}${"l".repeat(lines.at(-1)?.length ?? 0)}i`);
    const glyphs = source.includes("→") ? ">→" : "→>";
    const keys = [];
    for (let i = 0; i < (small ? 2 : 15); i++) {
      await page.waitForTimeout(400);
      keys.push(await page.evaluate(keystroke, { data: glyphs[i % 2] ?? "", event: liveRun ? "live" : undefined }));
      await page.keyboard.press("ArrowLeft");
    }
    return {
      painted: median(keys.map(({ painted }) => painted)),
      followed: median(keys.map(({ followed }) => followed)),
    };
  };

  const rows = [];
  for (const program of PROGRAMS.filter(({ name }) => wants(name))) {
    const [off, on] = [await timeKeys(program, false), await timeKeys(program, true)];
    rows.push([program.name, ...[off.painted, on.painted, on.followed].map(figure)]);
  }
  const heads = ["Program", "Work to paint a key, without it", "With it", "Until the panes follow"];
  printTable("The live run, in milliseconds (medians)", heads, rows);
  await close();
}
