// What history costs, and how quickly it answers: in long runs in Chromium, and in large states natively and in Node.
import { openDebuggers } from "../lib/debuggers.js";
import { openChromium } from "../lib/hosts.js";
import { LARGE_STATES } from "../lib/large-states.js";
import { figure, median, printTable } from "../lib/table.js";
import { readWorkloads } from "../lib/workloads.js";

/** @typedef {import("../../wasm-glue/src/index.js").Breakpoint} Breakpoint */
/** @typedef {Awaited<ReturnType<typeof openChromium>>} Browser */
/** @typedef {{ source: string, stdin: string, seed: number }} Job */

/** Each workload reads its size. These factors make a run long enough to time. */
const SCALES = { countdown: 10, sieve: 5, output: 3, pair: 1 };
const BILLION = 1e9;
/** The fractional parts of its multiples fall evenly, and each far from the last. */
const GOLDEN_RATIO = 0.618033988749895;
/** How many jumps are tried in a billion-tick run of each. */
const JUMPS = new Map(Object.entries({ countdown: 40, sieve: 10, output: 10 }));
/** How many are tried in a large state. */
const PLACES = 20;

/**
 * @param {string} name
 * @param {(ticks: number) => number} scale From the workload's own length, how many times longer to make it.
 * @returns {Job}
 */
function jobOf(name, scale) {
  const workload = readWorkloads(false).find((each) => each.name === name);
  if (!workload) throw new Error(`there is no workload '${name}'`);
  const stdin = workload.stdin.replace(/\d+/, (size) => `${Math.ceil(Number(size) * scale(workload.ticks))}`);
  return { source: workload.source, stdin, seed: workload.seed };
}

/**
 * The seconds of CPU time that the page's thread spends meanwhile.
 * @param {Browser} browser
 * @param {() => Promise<unknown>} work
 */
async function timed({ threadTime }, work) {
  const before = await threadTime();
  await work();
  return (await threadTime()) - before;
}

/**
 * @param {Browser} browser
 * @param {Job} job
 * @param {number} rounds
 */
async function slowdowns(browser, job, rounds) {
  const { engine } = browser;
  /** @type {(breakpoints: Breakpoint[]) => Promise<unknown>} */
  const debugged = (breakpoints) =>
    engine.evaluate(
      (loaded, given) => {
        const session = loaded.open(given.job.source, given.job);
        session.setBreakpoints(given.breakpoints);
        const { reason } = session.resume().finish();
        session.close();
        if (reason !== "ended") throw new Error(`the run paused: ${reason}`);
      },
      { job, breakpoints },
    );
  const ways = [
    () => engine.evaluate((loaded, given) => loaded.run(given.source, given).ticks, job),
    () => debugged([]),
    () =>
      debugged([
        { kind: "cell", x: 0, y: 1 },
        { kind: "write", x: 0, y: 1 },
      ]),
  ];
  const best = ways.map(() => Infinity);
  for (let round = 0; round <= rounds; round++) {
    for (const [i, way] of ways.entries()) best[i] = Math.min(best[i] ?? Infinity, await timed(browser, way));
  }
  const [plain = NaN, ...others] = best;
  return [figure(1e3 * plain), ...others.map((seconds) => `${(seconds / plain).toFixed(2)}×`)];
}

/**
 * Runs to the end, then jumps about and steps back from each place.
 * @param {Browser} browser
 * @param {Job} job
 * @param {number} samples
 */
async function travels(browser, job, samples) {
  const session = await browser.engine.evaluateHandle((loaded, given) => loaded.open(given.source, given), job);
  const { ticks, peak } = await session.evaluate((open) => {
    let most = 0;
    open.resume();
    // Measuring walks the state, so it is not done after every slice.
    for (let next = 0; open.work().reason === "working"; ) {
      if (open.tick < next) continue;
      most = Math.max(most, open.historyBytes);
      next = open.tick + 1e7;
    }
    return { ticks: open.tick, peak: most };
  });
  /** @param {number} tick */
  const visit = (tick) =>
    timed(browser, () =>
      session.evaluate((open, goal) => {
        open.seek(goal).finish();
        open.recent();
        open.describe({ changes: true });
        if (open.tick !== goal) throw new Error(`a seek to ${goal} ended at ${open.tick}`);
      }, tick),
    );
  const steps = [await visit(ticks - 1)];
  const jumps = [];
  let held = peak;
  for (let sample = 1; sample <= samples; sample++) {
    const tick = 1 + Math.floor(((sample * GOLDEN_RATIO) % 1) * (ticks - 1));
    jumps.push(await visit(tick));
    steps.push(await visit(tick - 1));
    held = Math.max(held, await session.evaluate((open) => open.historyBytes));
  }
  await session.evaluate((open) => open.close());
  return [ticks / 1e6, 1e3 * Math.max(...steps), 1e3 * Math.max(...jumps), held / 2 ** 20].map(figure);
}

/**
 * Runs a job to its end, and then goes back: one tick, and to places all over the run.
 * @param {import("../lib/debuggers.js").Debugged} session
 */
async function goBack(session) {
  const whole = await session.seek(Number.MAX_SAFE_INTEGER);
  let [slowest, bytes] = [0, session.bytes()];
  for (let sample = 0; sample <= PLACES; sample++) {
    const goal = Math.floor((1 - ((sample * GOLDEN_RATIO) % 1)) * (whole.tick - 1));
    const { tick, seconds } = await session.seek(goal);
    if (tick !== goal) throw new Error(`a seek to ${goal} ended at ${tick}`);
    slowest = Math.max(slowest, seconds);
    bytes = Math.max(bytes, session.bytes());
  }
  await session.close();
  return { whole: whole.seconds, slowest, bytes };
}

/** @param {import("../run.js").Options} options */
async function largeStates({ hosts, rounds, small, wants }) {
  for (const [host, { open, run }] of await openDebuggers(hosts)) {
    const rows = [];
    for (const [name, jobAt] of LARGE_STATES.filter(([each]) => wants(each))) {
      const job = jobAt(small ? 0.01 : 1);
      const tries = [];
      for (let round = 0; round < rounds; round++) {
        tries.push({ plain: await run(job), ...(await goBack(await open(job))) });
      }
      rows.push([
        name,
        figure(1e3 * median(tries.map(({ plain }) => plain))),
        figure(1e3 * median(tries.map(({ whole }) => whole))),
        figure(1e3 * median(tries.map(({ slowest }) => slowest))),
        median(tries.map(({ slowest, whole }) => slowest / whole)).toFixed(3),
        figure(Math.max(...tries.map(({ bytes }) => bytes)) / 2 ** 20),
      ]);
    }
    const memory = host === "native" ? "Whole process, MiB" : "Most history, MiB";
    printTable(
      `Going back in a large state, ${host}, median of ${rounds}. Goals: 0.1 of the run, and 512 MiB of history.`,
      ["Workload", "Plain run, ms", "With history, ms", "Slowest move, ms", "Share of the run with history", memory],
      rows,
    );
  }
}

/** @param {import("../run.js").Options} options */
async function longRuns({ rounds, small, wants }) {
  const browser = await openChromium();
  const share = small ? 0.002 : 1;
  const costs = [];
  const travelled = [];
  for (const [name, scale] of Object.entries(SCALES).filter(([each]) => wants(each))) {
    console.error(`Debugging ${name}…`);
    costs.push([
      name,
      ...(await slowdowns(
        browser,
        jobOf(name, () => scale * share),
        rounds,
      )),
    ]);
    const samples = JUMPS.get(name);
    const long = jobOf(name, (ticks) => (share * BILLION) / ticks);
    if (samples) travelled.push([name, ...(await travels(browser, long, samples))]);
  }
  await browser.close();
  printTable(
    `The cost of history in Chromium, best of ${rounds}. Goals: 1.10× with history, 2× with breakpoints.`,
    ["Workload", "Plain run, ms", "With history", "With breakpoints not hit"],
    costs,
  );
  printTable(
    `Travel in a long run, at its slowest. Goals: 16 ms and 100 ms for countdown's small state, 512 MiB for all.`,
    ["Workload", "M ticks", "Step back, ms", "Jump, ms", "Most history, MiB"],
    travelled,
  );
}

/** @param {import("../run.js").Options} options */
export async function run(options) {
  await largeStates(options);
  if (options.hosts.includes("chromium")) await longRuns(options);
}
