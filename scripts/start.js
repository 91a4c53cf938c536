// npm start [-- --port N] [--base /sub/folder/] [--no-build] [--watch]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parsePort, serve, USUAL_PORT } from "./lib/serve.js";
import { packaged, root, run, stop } from "./lib/shell.js";
import { library, manual, site } from "./lib/targets.js";

async function start() {
  const { values } = parseArgs({
    options: {
      port: { type: "string" },
      base: { type: "string" },
      "no-build": { type: "boolean" },
      watch: { type: "boolean" },
    },
  });
  const port = parsePort(values.port);
  if (!values["no-build"]) await (values.watch ? library().then(manual) : site());

  if (values.watch) {
    const base = values.base ? ["--base", values.base] : [];
    run(packaged("vite"), ["web", "--host", "127.0.0.1", "--port", `${port ?? USUAL_PORT}`, ...base]);
    return;
  }
  const folder = join(root, "dist/site");
  if (!existsSync(join(folder, "index.html"))) stop("dist/site is not built yet. Leave out --no-build.");
  const { url } = await serve(folder, { port, base: values.base });
  console.log(`Windrose is at ${url} (Ctrl+C stops it)`);
}

await start().catch((error) => stop(error.message));
