import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { eagerChunks } from "./plugins/chunks.ts";
import { engines } from "./plugins/engines.ts";
import { examples } from "./plugins/examples.ts";
import { fontFolder, fonts } from "./plugins/fonts.ts";
import { installable } from "./plugins/installable.ts";
import { manual } from "./plugins/manual.ts";
import { policy } from "./plugins/policy.ts";
import { preview } from "./plugins/preview.ts";
import { puzzles } from "./plugins/puzzles.ts";
import { repositoryUrl } from "./plugins/repository.ts";
import { sizes } from "./plugins/sizes.ts";

const inCheckout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const pages = { index: inCheckout("web/index.html"), embed: inCheckout("web/embed.html") };

export default defineConfig({
  // Relative, so that the site works from any folder.
  base: "./",
  logLevel: process.argv.includes("build") ? "warn" : "info",
  plugins: [
    fonts(),
    engines(),
    examples(),
    puzzles(),
    policy(),
    preview(process.env.WINDROSE_SITE_URL),
    installable(),
    sizes(),
    manual(),
  ],
  define: { "import.meta.env.REPOSITORY_URL": JSON.stringify(repositoryUrl()) },
  resolve: { alias: { "@fonts": fontFolder } },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  worker: {
    format: "es",
    plugins: () => [engines()],
    // An engine's script is named for its folder, which is how the size report tells them apart.
    rolldownOptions: {
      output: {
        chunkFileNames: ({ facadeModuleId }) => `assets/${facadeModuleId?.split("/").at(-2) ?? "shared"}-[hash].js`,
      },
    },
  },
  server: { fs: { allow: [inCheckout("")] } },
  build: {
    outDir: inCheckout("dist/site"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    modulePreload: { polyfill: false },
    license: { fileName: "licences/code.txt" },
    rolldownOptions: {
      input: pages,
      // CodeMirror's commands import its parser, which none of those in use calls.
      treeshake: { moduleSideEffects: [{ test: /[\\/]@lezer[\\/]/, sideEffects: false }] },
      output: { codeSplitting: { groups: [eagerChunks(pages.index, pages.embed)] } },
      checks: { pluginTimings: false },
    },
  },
});
