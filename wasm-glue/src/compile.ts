/** The engine's WebAssembly, or where it is. A string is a URL, or in Node a path. */
export type WasmSource = string | URL | Request | Response | ArrayBuffer | ArrayBufferView | WebAssembly.Module;

async function read(place: string | URL | Request | Response): Promise<BufferSource> {
  // Not an import, which bundlers would try to follow.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && (typeof place === "string" || place instanceof URL)) {
    if (`${place}`.startsWith("file:")) return files.readFile(new URL(place));
    if (!/^\w\w+:/.test(`${place}`)) return files.readFile(place);
  }
  const response = place instanceof Response ? place : await fetch(place);
  if (!response.ok) throw new Error(`cannot load ${response.url}: HTTP ${response.status}`);
  // A development server answers with its page for a file that it does not have.
  if (response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new Error(`${response.url} is a web page; pass the address of windrose-lang/engine.wasm as the argument`);
  }
  return response.arrayBuffer();
}

export async function compile(wasm?: WasmSource | PromiseLike<WasmSource>): Promise<WebAssembly.Module> {
  const source = (await wasm) ?? new URL("engine.wasm", import.meta.url);
  if (source instanceof WebAssembly.Module) return source;
  const given: unknown = source;
  const isPlace =
    typeof given === "string" || given instanceof URL || given instanceof Request || given instanceof Response;
  // Not compileStreaming, which needs a host that knows the MIME type.
  return WebAssembly.compile(isPlace ? await read(given) : (given as BufferSource));
}
