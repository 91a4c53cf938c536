import type { Plugin } from "vite";

/** Most link previews want their picture's whole address, which only the one who hosts the site knows. */
export function preview(siteUrl = ""): Plugin {
  if (siteUrl !== "" && !URL.canParse(siteUrl)) throw new Error(`WINDROSE_SITE_URL: '${siteUrl}' is not a URL`);
  const site = siteUrl && new URL(siteUrl).href.replace(/\/?$/, "/");
  return { name: "windrose-preview", transformIndexHtml: (html) => html.replaceAll("{site}", site) };
}
