// A static file server for this machine alone. It ships in the package, for `windy serve` and `windy open`, so it
// imports only Node.
import { once } from "node:events";
import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const HOST = "127.0.0.1";
// Drafts are stored by origin, so the same port each time keeps them in reach.
export const USUAL_PORT = 4173;

const TYPES = new Map(
  Object.entries({
    ".css": "text/css; charset=utf-8",
    ".gif": "image/gif",
    ".html": "text/html; charset=utf-8",
    ".ico": "image/x-icon",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
    ".woff2": "font/woff2",
  }),
);

/**
 * @typedef {{ status: number, headers?: Record<string, string>, body?: Buffer | undefined }} Answer
 * @typedef {import("node:http").IncomingMessage} Request
 */

/**
 * @param {string} folder Absolute.
 * @param {string} base With a slash at each end.
 * @param {string} target The request's path and query.
 * @returns {Promise<Answer>}
 */
async function answer(folder, base, target) {
  const url = new URL(`http://${HOST}${target}`);
  const path = decodeURIComponent(url.pathname);
  if (base !== "/" && (path === "/" || `${path}/` === base)) {
    return { status: 302, headers: { Location: encodeURI(base) + url.search } };
  }
  const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  if (!path.startsWith(base) || !file.startsWith(folder + sep)) return { status: 404 };
  if ((await stat(file)).isDirectory()) {
    return { status: 302, headers: { Location: `./${url.pathname.split("/").at(-1)}/${url.search}` } };
  }
  const type = TYPES.get(extname(file)) ?? "application/octet-stream";
  // An asset is named for its contents, and each of the page's workers asks for the engine.
  const caching = path.startsWith(`${base}assets/`) ? "max-age=31536000, immutable" : "no-cache";
  return { status: 200, headers: { "Content-Type": type, "Cache-Control": caching }, body: await readFile(file) };
}

/**
 * Answers a request for a file of `folder`, which is served under the path `base`.
 * @param {string} folder
 * @param {string} base With a slash at each end.
 * @param {Request} request
 * @returns {Promise<Answer>}
 */
export async function answerFrom(folder, base, { method = "", url = "/" }) {
  if (!["GET", "HEAD"].includes(method)) return { status: 405, headers: { Allow: "GET, HEAD" } };
  return answer(resolve(folder), base, url).catch(() => ({ status: 404 }));
}

/**
 * Listens on loopback. Port 0 is any free one; with no port, it takes the first free one from `usualPort`.
 * @param {(request: Request) => Promise<Answer>} respond It must not reject.
 * @param {number | undefined} port
 * @param {number} usualPort
 * @returns {Promise<{ origin: string, close: () => void }>}
 */
export async function listen(respond, port, usualPort) {
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await respond(request);
    response.writeHead(status, { ...headers, "Content-Length": body?.length ?? 0 }).end(body);
  });

  for (let next = port ?? usualPort; !server.listening; next++) {
    await once(server.listen(next, HOST), "listening").catch((error) => {
      if (error.code !== "EADDRINUSE") throw error;
      if (port !== undefined) throw new Error(`port ${port} is in use; choose another with --port`);
    });
  }
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://${HOST}:${address.port}`, close: () => server.close().closeAllConnections() };
}

/**
 * Serves `folder` on loopback, under the path `base`.
 * @param {string} folder
 * @param {{ port?: number | undefined, base?: string | undefined }} [options]
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, { port, base = "/" } = {}) {
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  const { origin, close } = await listen((request) => answerFrom(folder, prefix, request), port, USUAL_PORT);
  return { url: origin + encodeURI(prefix), close };
}

/**
 * The value of a --port option.
 * @param {string | undefined} text
 */
export function parsePort(text) {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port: '${text}' is not a number from 0 to 65535`);
}
