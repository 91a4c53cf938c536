import { wrap } from "comlink";
import type { Service } from "./worker.js";

/** A worker with the engine in it. Calls are answered in order. */
export class Connection {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #remote = wrap<(name: string, ...args: unknown[]) => unknown>(this.#worker);
  readonly #waiting = new Set<(error: Error) => void>();
  #death: Error | undefined;

  constructor() {
    this.#worker.addEventListener("error", ({ message }) => this.end(new Error(message || "the engine did not load")));
  }

  call<Name extends keyof Service>(
    name: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    if (this.#death) return Promise.reject(this.#death);
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      (this.#remote(name, ...args) as Promise<never>).then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  /** Ends the worker, whatever it is doing. Calls that are out fail with `reason`. */
  end(reason = new Error("the engine was stopped")): void {
    this.#death ??= reason;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(reason);
  }
}
