// How quickly the playground answers: to a keystroke in a large program, to Stop in a runaway one, and to a flood of
// text. The first two are times that pass, so they need a quiet machine.
import * as targets from "../../scripts/lib/targets.js";
import { openPage } from "../lib/browser.js";
import { keystroke } from "../lib/keys.js";
import { RUNAWAYS } from "../lib/runaways.js";
import { figure, median, printTable } from "../lib/table.js";

/** @typedef {import("@playwright/test").Page} Page */

/** A square in which the route snakes through every cell. @param {number} side */
function snake(side) {
  const body = "12+:$3*\\".repeat(side).slice(0, side - 2);
  return Array.from({ length: side }, (_, y) => (y % 2 === 0 ? `→${body}↓` : `↓${body}←`)).join("\n");
}

/** A square of arrows, branches and gales, whose route crosses itself everywhere. @param {number} side */
function tangle(side) {
  const glyphs = [..."→↗↑↖←↙↓↘~_|#123+:$"];
  let state = 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return glyphs[state % glyphs.length];
  };
  return `↘~~\n~~~\n${Array.from({ length: side - 2 }, () => Array.from({ length: side }, next).join("")).join("\n")}`;
}

/** Runs in the page: tells the window when a worker has sent an analysis. */
function announceRoutes() {
  globalThis.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} args */
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => data.value?.route && dispatchEvent(new Event("route")));
    }
  };
}

/** Runs in the page: counts frames for two seconds, then times Stop. */
async function watchAndStop() {
  const frame = () => new Promise(requestAnimationFrame);
  let frames = 0;
  for (const end = performance.now() + 2000; performance.now() < end; frames++) await frame();
  const start = performance.now();
  /** @type {HTMLElement} */ (document.querySelector("button.stop")).click();
  while (document.querySelector(".run-status")?.textContent?.includes("running")) await frame();
  await frame();
  return [frames / 2, performance.now() - start];
}

/** @type {(page: Page, url: string, source: string, language?: string) => Promise<void>} */
async function open(page, url, source, language = "windy") {
  await page.goto("about:blank");
  await page.goto(`${url}#s=&lang=${language}`);
  await page.getByRole("textbox", { name: "Program" }).focus();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, source);
}

const PROGRAMS = { "200×200 snake": snake(200), "200×200 tangle": tangle(200), "1,000×1,000 snake": snake(1000) };

/** Each is repeated, to fill a pane. */
const FLOODS = {
  letters: "a",
  "line feeds": "\n",
  "combining marks": "\u0301",
  "stacked accents": `e${"\u0301".repeat(8)}`,
  "changes of direction": "אa",
  "joined emoji": "👩\u200d",
  Arabic: "سلام",
  Thai: "สวัสดี",
  "control characters": "\x01",
  "changes of colour": "\x1b[31mx\x1b[42my",
};

/**
 * The longest task on the page's thread during `work`, in milliseconds of that thread's processor time.
 * @type {(page: Page, work: () => Promise<unknown>) => Promise<number>}
 */
async function longestTask(page, work) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await work();
  for (let frame = 0; frame < 10; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
  /** @type {{ name: string, tid: number, tdur?: number }[]} */
  const events = JSON.parse(`${await browser?.stopTracing()}`).traceEvents;
  const thread = events.find(({ name }) => name === "FireAnimationFrame")?.tid;
  if (thread === undefined) throw new Error("the trace has nothing of the page's thread");
  const tasks = events.filter(({ name, tid }) => name === "RunTask" && tid === thread);
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
}

/** @type {(page: Page, url: string, text: string) => Promise<number[]>} */
async function timeFlood(page, url, text) {
  /** @type {(name: string) => Promise<void>} */
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  /** @type {(input: string, source?: string) => Promise<unknown>} */
  const give = (input, source = "@") =>
    page.goto(`${url}#s=${Buffer.from(source).toString("base64url")}&in=${Buffer.from(input).toString("base64url")}`);
  await page.goto("about:blank");
  await give("");
  await page.getByRole("textbox", { name: "stdin" }).waitFor();
  const flood = text.repeat(2 ** 17 / Buffer.byteLength(text));
  // The box is at its slowest with the most that it still shows whole.
  const most = /[^\0-\x7f]/.test(text) ? 2 ** 11 : /^[ -~]+$/.test(text) ? 2 ** 16 : 2 ** 12;
  const input = await longestTask(page, () =>
    give(text.repeat(most / text.length)).then(() => page.getByText(/\d characters/).waitFor()),
  );
  const log = page.getByRole("log", { name: "stdout" });
  await give(flood, ">?:1+#v_@\n^    ,<");
  await page.getByText("the start of").waitFor();
  return [
    input,
    await longestTask(page, () => click("Run").then(() => page.getByText("exit 0").waitFor())),
    await longestTask(page, () => log.evaluate((box) => box.scrollTo(0, box.scrollHeight / 2))),
    await longestTask(page, () => log.evaluate((box) => getSelection()?.selectAllChildren(box))),
    await longestTask(page, () => page.evaluate(() => getSelection()?.empty()).then(() => click("Hex output"))),
  ];
}

/** @param {import("../run.js").Options} options */
export async function run({ hosts, small, wants }) {
  if (!hosts.includes("chromium")) return;
  await targets.site();
  const { page, url, close } = await openPage("dist/site");
  await page.addInitScript(announceRoutes);

  const typing = [];
  for (const [name, source] of Object.entries(PROGRAMS).filter(([name]) => wants(name))) {
    await open(page, url, source);
    await page.keyboard.type("4j2ltli");
    await page.getByRole("status", { name: "Editor status" }).getByText("INSERT").waitFor();
    const strokes = [];
    for (let i = 0; i < (small ? 2 : 21); i++) {
      strokes.push(await page.evaluate(keystroke, { data: "9", event: "route" }));
      await page.waitForTimeout(100);
    }
    typing.push([
      name,
      figure(median(strokes.map(({ painted }) => painted))),
      figure(median(strokes.map(({ followed }) => followed))),
    ]);
  }
  printTable(
    "Typing, in milliseconds (medians)",
    ["Program", "Work to paint a key", "Until the route follows"],
    typing,
  );

  const stopping = [];
  for (const { name, source, language } of RUNAWAYS.filter((each) => each.endless && wants(each.name))) {
    await open(page, url, source, language);
    await page.keyboard.press("Control+Enter");
    await page.getByText(/running/).waitFor();
    await page.waitForTimeout(small ? 0 : 3000);
    stopping.push([name, ...(await page.evaluate(watchAndStop)).map(figure)]);
  }
  printTable("The page during a run", ["Program", "Frames a second", "Stop, in milliseconds"], stopping);

  const floods = [];
  for (const [name, text] of Object.entries(FLOODS).filter(([name]) => wants(name)))
    floods.push([name, ...(await timeFlood(page, url, text)).map(figure)]);
  printTable(
    "The longest task, in milliseconds",
    ["A flood of", "In stdin", "In stdout", "Scrolling", "Selecting all", "In hex"],
    floods,
  );
  await close();
}
