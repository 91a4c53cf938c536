import { wrap } from "comlink";
import type { Service } from "./worker.js";

/** A worker that has been told to stop is ended if it does not answer in this many milliseconds. */
const PATIENCE = 150;

export type Answer<Name extends keyof Service> = Awaited<ReturnType<Service[Name]>>;

/** A worker with the engine in it. Calls are answered in order. */
export class Connection {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #remote = wrap<(name: keyof Service | "ping", ...args: unknown[]) => unknown>(this.#worker);
  readonly #started = this.#remote("ping");
  readonly #waiting = new Set<(error: Error) => void>();
  #death: Error | undefined;

  /** `onDeath` hears if the worker fails by itself, between calls too. */
  constructor(onDeath?: (reason: Error) => void) {
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      const reason = new Error(event.message || "the engine did not load");
      onDeath?.(reason);
      this.end(reason);
    });
  }

  call<Name extends keyof Service>(name: Name, ...args: Parameters<Service[Name]>): Promise<Answer<Name>> {
    if (this.#death) return Promise.reject(this.#death);
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      (this.#remote(name, ...args) as Promise<never>).then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  /**
   * Calls `giveUp` if any call that is out now keeps the worker busy for long. Pings tell that from a slow download,
   * which a new worker would only have to begin again.
   */
  async ifStuck(giveUp: () => void): Promise<void> {
    const calls = [...this.#waiting];
    const isOut = (): boolean => !this.#death && calls.some((call) => this.#waiting.has(call));
    await this.#started;
    while (isOut()) {
      let answered = false;
      void this.#remote("ping").then(() => (answered = true));
      await new Promise((resolve) => setTimeout(resolve, PATIENCE));
      if (!answered && isOut()) return giveUp();
    }
  }

  /** Ends the worker, whatever it is doing. Calls that are out fail with `reason`. */
  end(reason = new Error("the engine was stopped")): void {
    this.#death ??= reason;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(reason);
  }
}
