import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { fontFolder, fonts } from "./fonts.ts";

const inCheckout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  // Relative, so that the site works from any folder.
  base: "./",
  plugins: [fonts()],
  resolve: { alias: { "windrose-lang": inCheckout("dist/lib/index.js"), "@fonts": fontFolder } },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  worker: { format: "es" },
  server: { fs: { allow: [inCheckout("")] } },
  build: {
    outDir: inCheckout("dist/site"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
