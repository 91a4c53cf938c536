// Asks the engine for an edit along the route, which is checked against the same run as the live one.
import type { Edit, Edited } from "windrose-lang";
import { NOT_LOADED, SLOW_MILLISECONDS, STILL_LOADING } from "../editor/model/on-demand.js";
import { newClient } from "../engine/browser.js";
import { faultInSettings, optionsOf } from "../program/program.js";
import type { Run } from "../run/run.js";
import { messageOf, notice, notify } from "../ui/notices.js";

const LONGEST_MILLISECONDS = 30_000;
/** The keys that have piled up behind a failure must not each wait for another. */
const REST_MILLISECONDS = 2000;

/** It has a worker of its own, so that downloading the whole library holds up neither the analysis nor a run. */
const engine = newClient("route edits");
let hasLoaded = false;
let failure: { readonly reason: string; readonly at: number } | undefined;

export async function reroute(run: Run, source: string, edit: Edit): Promise<Edited | string> {
  const program = run.program.peek();
  if (faultInSettings(program)) return "the program cannot run until its options are mended";
  if (failure && performance.now() - failure.at < REST_MILLISECONDS) return failure.reason;
  const options = {
    ...optionsOf(program),
    stdin: program.stdin || run.answers.peek().text,
    seed: BigInt(program.seed || run.seed.peek()),
  };
  const timers = [
    setTimeout(() => hasLoaded || notify(STILL_LOADING), SLOW_MILLISECONDS),
    setTimeout(() => engine.end(), LONGEST_MILLISECONDS),
  ];
  try {
    const edited = await engine.request("reroute", { ...options, source, edit });
    hasLoaded = true;
    return edited;
  } catch (error) {
    if (error instanceof Error && error.name === "RangeError") {
      hasLoaded = true;
      return messageOf(error);
    }
    const reason = hasLoaded ? messageOf(error) : NOT_LOADED;
    failure = { reason, at: performance.now() };
    return reason;
  } finally {
    for (const timer of timers) clearTimeout(timer);
    if (notice.peek()?.text === STILL_LOADING) notice.value = undefined;
  }
}
