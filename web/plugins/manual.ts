import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";
import { answerFrom } from "../../scripts/lib/serve.js";

const FOLDER = fileURLToPath(new URL("../../dist/site/manual", import.meta.url));

/** Serves the built manual in development, where Vite would answer Help's links with the playground. */
export function manual(): Plugin {
  return {
    name: "windrose-manual",
    configureServer({ middlewares, config }) {
      middlewares.use(`${config.base}manual`, async (request, response) => {
        const { status, headers, body } = await answerFrom(FOLDER, "/", request);
        response.writeHead(status, headers).end(body);
      });
    },
  };
}
