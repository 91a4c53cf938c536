// How soon a program's tests follow a key. These are times that pass, so they need a quiet machine.
import { deflateRawSync } from "node:zlib";
import * as targets from "../../scripts/lib/targets.js";
import { openPage } from "../lib/browser.js";
import { keystroke } from "../lib/keys.js";
import { figure, median, printTable } from "../lib/table.js";

/** Counts down from its input. */
const SOURCE = "&>:.1-:v\n ^     _@";

/** @param {number} from */
const countdown = (from) => ({
  name: `from ${from}`,
  stdin: `${from}`,
  expected_stdout: Array.from({ length: from }, (_, i) => `${from - i} `).join(""),
});
/** @param {number} count */
const countdowns = (count) => Array.from({ length: count }, (_, i) => countdown(1 + (i % 50)));

const SUITES = [
  { name: "20 small tests", cases: countdowns(20) },
  { name: "200 small tests", cases: countdowns(200) },
  { name: "1,000 small tests", cases: countdowns(1000) },
];

/** Runs in the page: tells the window whenever every test has its verdict on the text. */
function announceResults() {
  const status = /** @type {Element} */ (document.querySelector("[aria-label='Test status']"));
  const changes = new MutationObserver(() => status.ariaBusy === "false" && dispatchEvent(new Event("tested")));
  changes.observe(status, { attributeFilter: ["aria-busy"] });
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts, small, wants }) {
  if (!hosts.includes("chromium")) return;
  await targets.site();
  const { page, url, close } = await openPage("dist/site");
  const rows = [];
  for (const { name, cases } of SUITES.filter(({ name }) => wants(name)).slice(0, small ? 1 : undefined)) {
    const tests = deflateRawSync(JSON.stringify({ cases })).toString("base64url");
    await page.goto("about:blank");
    await page.goto(`${url}#s=${Buffer.from(SOURCE).toString("base64url")}&tests=${tests}`);
    await page.getByText(`${cases.length} of ${cases.length} pass`).waitFor();
    await page.getByRole("textbox", { name: "Program" }).focus();
    await page.evaluate(announceResults);
    await page.keyboard.type("li");
    const keys = [];
    // The keys spell the loop's first arrow in one way and then the other, so the text changes but the verdicts do not.
    for (let i = 0; i < (small ? 2 : 15); i++) {
      await page.waitForTimeout(400);
      keys.push(await page.evaluate(keystroke, { data: "→>"[i % 2] ?? "", event: "tested" }));
      await page.keyboard.press("ArrowLeft");
    }
    const followed = keys.map((key) => key.followed);
    rows.push([
      name,
      ...[median(keys.map(({ painted }) => painted)), median(followed), Math.max(...followed)].map(figure),
    ]);
  }
  const heads = ["Tests", "Work to paint a key", "Until every verdict: median", "Longest"];
  printTable("Tests after a key, in milliseconds", heads, rows);
  await close();
}
