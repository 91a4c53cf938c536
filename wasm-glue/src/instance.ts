import instantiate, { type RawEngine } from "./engine.js";

const NO_ADDRESSES =
  "there is no memory for the engine; under ulimit -v, start Node with --disable-wasm-trap-handler, or it reserves 10 GB";

async function compile(): Promise<WebAssembly.Module> {
  const url = new URL("engine.wasm", import.meta.url);
  // Not an import, which bundlers would try to follow.
  const files = url.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs/promises") : undefined;
  if (files) return WebAssembly.compile(await files.readFile(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: HTTP ${response.status}`);
  // Not compileStreaming, which needs a host that knows the MIME type.
  return WebAssembly.compile(await response.arrayBuffer());
}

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

  static async load(): Promise<Instance> {
    const module = await compile();
    const raw = await new Promise<RawEngine>((resolve, reject) => {
      instantiate({
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(module, imports)
            .then(receive)
            .catch((cause) => reject(cause instanceof RangeError ? new RangeError(NO_ADDRESSES, { cause }) : cause));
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
