import instantiate, { type RawEngine } from "./engine.js";

const NO_ADDRESSES =
  "there is no memory for the engine; under ulimit -v, start Node with --disable-wasm-trap-handler, or it reserves 10 GB";
const NOT_OURS = "this WebAssembly module is not the engine.wasm of this version of windrose-lang";

/**
 * The running WebAssembly module. A call that fails to allocate is cut short and cannot free what it held, so the
 * instance is then replaced. Other sessions go on in the old one, which is collected with the last of them.
 */
export class Instance {
  readonly #module: WebAssembly.Module;
  raw: RawEngine;

  private constructor(module: WebAssembly.Module, raw: RawEngine) {
    this.#module = module;
    this.raw = raw;
  }

  static async start(module: WebAssembly.Module): Promise<Instance> {
    const raw = await new Promise<RawEngine>((resolve, reject) => {
      instantiate({
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(module, imports)
            .then(receive)
            .catch((cause) =>
              reject(
                cause instanceof RangeError ? new RangeError(NO_ADDRESSES, { cause }) : new Error(NOT_OURS, { cause }),
              ),
            );
          return {};
        },
      }).then(resolve, reject);
    });
    return new Instance(module, raw);
  }

  /** Returns what `attempt` does; or, if it runs out of memory, what `recover` does with a new instance in place. */
  guard<T>(attempt: () => T, recover: () => T): T {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Error && "outOfMemory" in error)) throw error;
      this.#renew();
      return recover();
    }
  }

  /**
   * `guard` cannot wait, so this relies on a loader that starts the module before it returns. Emscripten's does so up to
   * version 3.1.73, and the build takes no later one.
   */
  #renew(): void {
    const instance = this;
    void instantiate({
      instantiateWasm(imports, receive) {
        const made = new WebAssembly.Instance(instance.#module, imports);
        receive(made);
        return made.exports;
      },
      onRuntimeInitialized() {
        instance.raw = this;
      },
    });
  }
}
