// The script that a worker runs. It loads the engine for a language when that is first named, and answers requests.
import { defaultLanguage } from "virtual:languages";
import { expose } from "comlink";
import { type InLanguage, type RequestName, type Requests, requestsOf } from "./requests.js";

const BUILDS = {
  default: () => import("virtual:engines/default"),
  guests: () => import("virtual:engines/guests"),
  whole: () => import("virtual:engines/whole"),
};
/** Only the whole library can answer these. A first visit has no room for them. */
const OF_THE_WHOLE: RequestName[] = ["reroute", "readCases", "judge"];
const loaded: Partial<Record<keyof typeof BUILDS, Requests>> = {};

async function answer(name: RequestName, request: InLanguage): Promise<unknown> {
  const build = OF_THE_WHOLE.includes(name) ? "whole" : request.language === defaultLanguage ? "default" : "guests";
  loaded[build] ??= requestsOf(await (await BUILDS[build]()).load());
  return loaded[build][name](request as never);
}

let last: Promise<unknown> = Promise.resolve();

expose({
  ping() {},
  request(name: RequestName, request: InLanguage): Promise<unknown> {
    // Requests are answered in order, even while an engine loads.
    const answered = last.then(() => answer(name, request));
    last = answered.catch(() => {});
    return answered;
  },
});
