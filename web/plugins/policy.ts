// The Content-Security-Policy, as a meta tag, since a static host may send no headers of ours.
import type { Plugin } from "vite";

export const POLICY = [
  "default-src 'none'",
  // This lets WebAssembly compile, and no JavaScript be evaluated.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  // CodeMirror's underlines are data: images.
  "img-src 'self' data:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const CHARSET = '<meta charset="utf-8" />';
const ONLY_IN_SHADOW_ROOTS = "!root.head && root.adoptedStyleSheets";

export function policy(): Plugin {
  return {
    name: "windrose-policy",
    // The development server injects styles and scripts of its own.
    apply: "build",
    transformIndexHtml(html, { filename }) {
      if (!html.includes(CHARSET)) throw new Error(`${filename} needs ${CHARSET}, which the policy follows`);
      return html.replace(CHARSET, `${CHARSET}\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`);
    },
    // CodeMirror puts its styles in a <style> element, which the policy forbids, and a static page can have no nonce. In a
    // shadow root it uses a constructed style sheet instead; this makes it do so everywhere.
    transform: {
      filter: { id: /style-mod\.js$/ },
      handler(code) {
        if (!code.includes(ONLY_IN_SHADOW_ROOTS)) this.error("style-mod has changed how it mounts its styles");
        return code.replace(ONLY_IN_SHADOW_ROOTS, "root.adoptedStyleSheets");
      },
    },
  };
}
