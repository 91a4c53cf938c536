// The manifest and the service worker. src/offline/offline.ts registers it.
import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

export function installable(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    // A new version waits until the visitor takes it, or closes the last tab.
    registerType: "prompt",
    includeManifestIcons: false,
    manifest: {
      name: "Windrose",
      short_name: "Windrose",
      description: "Write, run, rewind and share programs in Windy, a 2D language, and its neighbours.",
      theme_color: "#ffffff",
      background_color: "#f3f5f8",
      icons: [
        { src: "icon-192.png", sizes: "192x192", type: "image/png" },
        { src: "icon-512.png", sizes: "512x512", type: "image/png" },
        { src: "icon-512.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
      ],
    },
    workbox: {
      globPatterns: ["**/*.{html,js,css,wasm,woff2,svg,txt}", "icon-*.png"],
      ignoreURLParametersMatching: [/./],
      // The site has no routes, and other pages may share its folder.
      navigateFallback: null,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });
}
