// The engine, off the page's thread. One such worker answers questions about the text; another holds the run.
import { expose } from "comlink";
import { type Engine, load } from "windrose-lang";
import { runner } from "../run/runner.js";
import { performer } from "../stage/performer.js";

function serve(engine: Engine) {
  return {
    languages: () => engine.languages,
    analyse: engine.analyse.bind(engine),
    compose: engine.compose.bind(engine),
    ...runner(engine),
    ...performer(engine),
  };
}

export type Service = ReturnType<typeof serve>;

const service = load().then(serve);

expose(async (name: keyof Service, ...args: unknown[]) => Reflect.apply((await service)[name], undefined, args));
