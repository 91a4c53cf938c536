// The manual: docs/ as pages in dist/site/manual. Vite bundles its styles and fonts, Eleventy makes its pages, and
// Pagefind indexes them. It is built after the playground, so the service worker and the budget know nothing of it.
import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vite";
import { fonts } from "../web/plugins/fonts.ts";
import { pages } from "./pages.ts";
import { DOCS, inCheckout, OUTPUT } from "./paths.ts";

const fontFolder = inCheckout("build/manual-fonts");
const allText = readdirSync(DOCS)
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(`${DOCS}/${name}`, "utf8"))
  .join("");

export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [fonts(fontFolder, allText), pages()],
  resolve: { alias: { "@fonts": fontFolder } },
  build: {
    outDir: OUTPUT,
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: {
      input: ["manual/styles/index.css", "manual/search-box.ts"].map(inCheckout),
      checks: { pluginTimings: false },
    },
  },
});
