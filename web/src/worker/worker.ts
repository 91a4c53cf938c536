// The engine, off the page's thread. One such worker answers questions about the text; another holds the run.
import languages from "virtual:languages";
import { expose } from "comlink";
import type { Engine } from "windrose-lang";
import { performer } from "./performer.js";
import { runner } from "./runner.js";

function serve(engine: Engine) {
  return {
    analyse: engine.analyse.bind(engine),
    compose: engine.compose.bind(engine),
    ...runner(engine),
    ...performer(engine),
  };
}

type Served = ReturnType<typeof serve>;
export type Service = Served & { languages(): Engine["languages"] };

/** Each is downloaded when one of its languages is first named. */
const PARTS = {
  default: () => import("virtual:engines/default"),
  guests: () => import("virtual:engines/guests"),
};
const loaded: Partial<Record<keyof typeof PARTS, Served>> = {};
let part: keyof typeof PARTS = "default";

/** A call that names no language, such as a step, goes to the same engine as the one before it. */
async function answer(name: keyof Service, args: unknown[]): Promise<unknown> {
  if (name === "languages") return languages;
  const language = args.map((arg) => (arg as { language?: string } | undefined)?.language).find(Boolean);
  if (language) part = language === languages[0].id ? "default" : "guests";
  loaded[part] ??= serve(await (await PARTS[part]()).load());
  return Reflect.apply((loaded[part] as Served)[name], undefined, args);
}

let last: Promise<unknown> = Promise.resolve();

expose((name: keyof Service | "ping", ...args: unknown[]) => {
  if (name === "ping") return undefined;
  // One after another, even while an engine loads.
  const answered = last.then(() => answer(name, args));
  last = answered.catch(() => {});
  return answered;
});
