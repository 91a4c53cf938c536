// Cuts the bundled fonts down to the characters that the page uses, into build/fonts, and ships their licences.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import subsetFont from "subset-font";
import type { Plugin } from "vite";

export const fontFolder = fileURLToPath(new URL("../../build/fonts", import.meta.url));

const ASCII = String.fromCodePoint(...Array.from({ length: 95 }, (_, i) => 32 + i));
const FONTS = [
  { name: "mono", from: "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf", text: `${ASCII}·…→↗↑↖←↙↓↘⇥▯⌫⌨↺↵` },
  // The monospace font lacks these two.
  { name: "gusts", from: "dejavu-fonts-ttf/ttf/DejaVuSans.ttf", only: "≫≪" },
  {
    name: "sans",
    from: "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
    text: `${ASCII}·…×’“”−°`,
    weights: { min: 400, max: 600 },
  },
];

const LICENCES = [
  { title: "Windrose Mono is a subset of DejaVu Sans Mono and DejaVu Sans.", from: "dejavu-fonts-ttf/LICENSE" },
  { title: "Windrose Sans is a subset of Inter.", from: "@fontsource-variable/inter/LICENSE" },
];

const readPackaged = (path: string): Buffer => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));

/** `moreText` has any further characters to keep. */
export function fonts(folder = fontFolder, moreText = ""): Plugin {
  return {
    name: "windrose-fonts",
    async buildStart() {
      mkdirSync(folder, { recursive: true });
      for (const { name, from, text, only, weights } of FONTS) {
        const font = readPackaged(from);
        const options = {
          targetFormat: "woff2",
          noLayoutClosure: true,
          noHinting: true,
          keepFeatures: ["kern"],
          ...(weights && { variationAxes: { wght: weights } }),
        };
        writeFileSync(`${folder}/${name}.woff2`, await subsetFont(font, only ?? text + moreText, options));
      }
    },
    generateBundle() {
      const source = LICENCES.map(({ title, from }) => `# ${title}\n\n${readPackaged(from)}`).join("\n\n");
      this.emitFile({ type: "asset", fileName: "licences/fonts.txt", source });
    },
  };
}
