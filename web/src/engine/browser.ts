// The engine as a browser has it: its languages, and clients of real workers.
import { languages } from "virtual:languages";
import { wrap } from "comlink";
import type { Analysis, Language } from "windrose-lang";
import { languageOrDefault } from "../program/languages.js";
import type { Program } from "../program/program.js";
import { EngineClient, type EngineWorker } from "./client.js";

export { languages };

export const languageOf = (id: string): Language => languageOrDefault(languages, id);

function startWorker(name: string, onCrash: (reason: Error) => void): EngineWorker {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name });
  const remote = wrap<Omit<EngineWorker, "terminate">>(worker);
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onCrash(new Error(event.message || "the engine did not load"));
  });
  return {
    request: (name, request) => remote.request(name, request),
    ping: () => remote.ping(),
    terminate: () => worker.terminate(),
  };
}

/** The browser's developer tools list its worker under `name`. */
export const newClient = (name: string): EngineClient => new EngineClient((onCrash) => startWorker(name, onCrash));

/** For questions about a program's text. It has a worker of its own, so that no run can hold up the editor. */
export const textEngine = newClient("text");

/** Undefined on failure, since without an analysis a drawing only lacks its route. */
export const analyseForDrawing = (
  { source, language, dialect }: Omit<Program, "name">,
  engine = textEngine,
): Promise<Analysis | undefined> =>
  engine.request("analyse", { source, language, dialect: dialect || undefined }).catch(() => undefined);

/** A phone ends a tab that takes the engine's usual gigabyte, so there a run meets its memory limit sooner. */
export const maxMemory = matchMedia("(pointer: coarse)").matches ? 256 * 2 ** 20 : undefined;
