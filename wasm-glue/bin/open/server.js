// The server of `windy open`: the playground, and two files for it to edit. web/src/disk/protocol.ts lists the requests.
//
// Any web page, and any other user of this machine, can send requests to loopback. So everything is served under a
// folder whose name is a random token, and a request that names another host or comes from another origin is refused.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { answerFrom, listen, USUAL_PORT } from "../../../scripts/lib/serve.js";

/**
 * @typedef {import("../../../scripts/lib/serve.js").Answer} Answer
 * @typedef {import("../../../scripts/lib/serve.js").Request} Request
 * @typedef {import("./disk-file.js").DiskFile} DiskFile
 */

/** Not that of `windy serve`, which has to find its own port free to reach the programs that a browser keeps for it. */
const USUAL_OPEN_PORT = 4273;

/** This tells the page that it has a file to edit, and where the links that it makes are to lead. */
const MARK = `<meta name="windy-open" content="http://127.0.0.1:${USUAL_PORT}/" />`;

/**
 * @param {number} status
 * @param {string} type
 * @param {string} body
 * @returns {Answer}
 */
const reply = (status, type, body) => ({
  status,
  headers: { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-store" },
  body: Buffer.from(body),
});

/** @param {unknown} value */
const json = (value) => reply(200, "application/json", JSON.stringify(value));

const REFUSAL = reply(403, "text/plain", "Use the whole address that `windy open` printed. It is new at each start.\n");

/**
 * @param {Request} request
 * @param {URL} address
 */
function isAllowed({ url = "", headers: { host, origin } }, address) {
  const [given, wanted] = [Buffer.from(url.slice(0, address.pathname.length)), Buffer.from(address.pathname)];
  const hasToken = given.length === wanted.length && timingSafeEqual(given, wanted);
  return hasToken && host === address.host && (origin === undefined || origin === address.origin);
}

/**
 * @param {DiskFile} file
 * @param {Request} request
 * @param {string} revision The one that the page has.
 * @returns {Promise<Answer>}
 */
async function answerAbout(file, request, revision) {
  if (request.method === "PUT") return json(await file.write(`${await buffer(request)}`, revision));
  if (request.method !== "GET") return { status: 405, headers: { Allow: "GET, PUT" } };
  const snapshot = await file.read();
  return json(snapshot.revision === revision ? null : snapshot);
}

/**
 * @param {object} what
 * @param {string} what.site The folder of the built playground.
 * @param {import("../../../web/src/disk/protocol.js").About} what.about
 * @param {{ source: DiskFile, tests: DiskFile }} what.files
 * @param {number | undefined} what.port
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serveFiles({ site, about, files, port }) {
  const base = `/${randomBytes(16).toString("hex")}/`;

  /** @param {Request} request */
  async function respond(request) {
    if (!isAllowed(request, address)) return REFUSAL;
    const { pathname, searchParams } = new URL(request.url ?? "", address);
    const name = pathname.slice(base.length);
    if (!pathname.startsWith(base)) return REFUSAL;
    if (name === "about") return json(about);
    if (name === "source" || name === "tests")
      return answerAbout(files[name], request, searchParams.get("revision") ?? "");
    const answer = await answerFrom(site, base, request);
    if (answer.status !== 200 || !["", "index.html"].includes(name)) return answer;
    // An address that lasts only as long as the command is no use to install as an app.
    const page = `${answer.body}`.replace(/<link rel="manifest"[^>]*>/, "").replace("</head>", `${MARK}</head>`);
    return reply(200, "text/html", page);
  }

  const { origin, close } = await listen(
    async (request) => {
      const answer = await respond(request).catch(() => reply(400, "text/plain", "The request was not whole.\n"));
      return { ...answer, headers: { ...answer.headers, "Referrer-Policy": "same-origin" } };
    },
    port,
    USUAL_OPEN_PORT,
  );
  const address = new URL(base, origin);
  return { url: address.href, close };
}
