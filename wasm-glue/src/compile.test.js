// The library is copied without its engine.wasm, as a bundler leaves it, so only the argument can supply the engine.
import { cpSync, mkdtempSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { folder, inCheckout, save } from "../../engine/cli/tests/harness.js";
import { serve } from "../../scripts/lib/serve.js";

const path = createRequire(import.meta.url).resolve("windrose-lang/engine.wasm");
const bytes = readFileSync(path);
save("host/engine.wasm", bytes);
save("host/index.html", "<!doctype html>");
save("package.json", '{ "type": "module" }');
const host = await serve(join(folder, "host"), { port: 0 });
afterAll(host.close);
const address = `${host.url}engine.wasm`;

/** A copy of its own each time, since compat keeps its engine. */
async function copy({ withWasm = false } = {}) {
  const to = join(mkdtempSync(join(folder, "copy-")), "dist/lib");
  cpSync(inCheckout("dist/lib"), to, { recursive: true, filter: (file) => withWasm || !file.endsWith(".wasm") });
  const { default: init, run } = await import(join(to, "compat.js"));
  return { init, run, load: (await import(join(to, "index.js"))).load };
}

test.each([
  ["a path", () => path],
  ["a file URL", () => pathToFileURL(path)],
  ["an address", () => address],
  ["a Request", () => new Request(address)],
  ["the promise of a Response", () => fetch(address)],
  ["bytes", () => bytes],
  ["an ArrayBuffer", () => Uint8Array.from(bytes).buffer],
  ["a module", () => new WebAssembly.Module(bytes)],
])("load and init take %s", async (_, source) => {
  expect((await (await copy()).load(source())).run("1.@").stdout).toBe("1 ");
  for (const argument of [source(), { module_or_path: source() }]) {
    const { init, run } = await copy();
    await init(argument);
    expect(run("2.@", "").stdout).toBe("2 ");
  }
});

test.each([
  ["nothing", () => undefined, /ENOENT.*engine\.wasm/],
  ["a missing file", () => `${host.url}none.wasm`, /none\.wasm: HTTP 404/],
  ["a page", () => host.url, /is a web page; pass the address/],
  ["bytes that are no module", () => bytes.subarray(1), /magic word/],
  ["the command's module", () => inCheckout("dist/windy.wasm"), /not the engine\.wasm/],
])("given %s, they say so, and a later call can still succeed", async (_, source, message) => {
  const { load, init, run } = await copy();
  await expect(load(source())).rejects.toThrow(message);
  await expect(init(source())).rejects.toThrow(message);
  await init(bytes);
  await init(source());
  expect(run("3.@", "").stdout).toBe("3 ");
});

test("init puts our engine in the place of windy-lang's own module", async () => {
  // A module that exports its memory under a name of wasm-bindgen's.
  const name = Buffer.from("__wbindgen_export_0");
  const exportSection = [7, name.length + 4, 1, name.length, ...name, 2, 0];
  const { init, run } = await copy({ withWasm: true });
  await init({ module_or_path: Uint8Array.of(...bytes.subarray(0, 8), 5, 3, 1, 0, 0, ...exportSection) });
  expect(run("4.@", "").stdout).toBe("4 ");
});
