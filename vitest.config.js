import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "windrose-lang": fileURLToPath(new URL("dist/lib/index.js", import.meta.url)) } },
  test: {
    include: ["{web,wasm-glue,engine,scripts,conformance,docs,manual,bench}/**/*.test.{js,ts}"],
    server: { deps: { external: [/\/dist\/lib\//] } },
    testTimeout: 60_000,
  },
});
