// Installs Windrose outside the checkout, in each of the ways that the docs give.
import { existsSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { createServer } from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { finished, folder, inCheckout, patiently, save, started } from "../engine/cli/tests/harness.js";
import { provide } from "./lib/provide.js";
import { which } from "./lib/shell.js";
import { systemChromium } from "./lib/toolchain.js";
import { tools } from "./lib/tools.js";

const checkout = inCheckout("");
const program = join(folder, save("answer.wnd", "67*.@"));
// Left in, npm's own settings for this checkout would steer the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|INIT_CWD)$/.test(name)),
);

const howTo = readFileSync(inCheckout("docs/terminal.md"), "utf8");
const blocksOf = (kind) =>
  [...howTo.matchAll(new RegExp(`^\`\`\`${kind}\\n(.*?)^\`\`\`$`, "gms"))].map(([, text]) => text);
save("ci/add.cases.json", blocksOf("json")[0]);

function succeed(command, args, options) {
  const { stdout, stderr, exit } = finished(command, args, { env, timeout: 0, ...options });
  expect(exit, stdout + stderr).toBe(0);
  return stdout;
}

function fromTarball(cwd) {
  succeed("npm", ["pack", "--ignore-scripts", "--pack-destination", cwd], { cwd: checkout });
  const tarball = join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith(".tgz")),
  );
  // With nothing but Node on PATH, so no compiler and no shell for a script.
  save("only/.keep", "");
  symlinkSync(process.execPath, join(folder, "only/node"));
  succeed(which("npm"), ["install", "--offline", "--no-audit", tarball], {
    cwd,
    env: { ...env, PATH: join(folder, "only") },
  });
  // The package has to work without it, and the manual's CI job wants it.
  renameSync(tarball, join(folder, "ci", basename(tarball)));
}

function fromGit(cwd) {
  const toolchain = { WINDROSE_TOOLCHAIN: env.WINDROSE_TOOLCHAIN ?? inCheckout(".toolchain") };
  const url = `git+${pathToFileURL(checkout).href.replace(/\/$/, "")}`;
  succeed("npm", ["install", "--no-audit", url], { cwd, env: { ...env, ...toolchain } });
}

// An install from git builds the last commit from nothing, which takes minutes, so .ci/run asks for it apart.
const route = process.env.WINDROSE_INSTALL_FROM === "git" ? "git" : "tarball";

describe(`the package, installed from ${route},`, () => {
  const cwd = join(folder, "project");
  const windy = join(cwd, "node_modules/.bin/windy");
  beforeAll(() => {
    save("project/package.json", '{ "type": "module" }');
    (route === "git" ? fromGit : fromTarball)(cwd);
  }, 1_800_000);

  test("has the command", () => {
    expect(finished(windy, [program])).toEqual({ stdout: "42 ", stderr: "", exit: 0 });
  });

  /** Runs a line of shell in a folder of its own, with the installed command on PATH. */
  const typed = (line) => {
    const PATH = [dirname(windy), env.PATH].join(delimiter);
    return finished("sh", ["-c", `${line} 2>&1`], { cwd: join(folder, "author"), env: { ...env, PATH } }).stdout;
  };

  test("tests, checks and links as the manual shows", () => {
    save("author/add.cases.json", blocksOf("json")[0]);
    const steps = blocksOf("console").join("").split(/^\$ /m).slice(1);
    expect(steps).not.toEqual([]);
    for (const [line, ...shown] of steps.map((step) => step.split("\n")))
      expect(typed(line).trimEnd(), line).toBe(shown.join("\n").trimEnd());
  });

  test("prints what the manual's setting for Vim reads", () => {
    const [, makeprg, errorformat] = /makeprg=(.*) errorformat=(.*)/.exec(blocksOf("vim")[0].replaceAll("\\ ", " "));
    const items = { "%f": "(.+)", "%l": "(\\d+)", "%v": "(\\d+)", "%t": "(.)", "%*[a-z]": "[a-z]+", "%m": "(.+)" };
    const pattern = errorformat.replace(/%\*\[a-z\]|%./g, (item) => items[item]);
    save("author/vim/stray.wnd", "↓\n→→x@");
    const [, ...found] = new RegExp(`^${pattern}\n$`).exec(typed(makeprg.replace("%:S", "vim/stray.wnd")));
    expect(found).toEqual(["vim/stray.wnd", "2", "3", "w", expect.stringContaining("no opcode")]);
  });

  if (route === "tarball") {
    test.each([
      ["&&+.@", 0, "2 passed, 0 failed"],
      ["&&-.@", 1, "1 passed, 1 failed"],
    ])("runs the manual's CI job on %s", (source, exit, summary) => {
      save("ci/add.wnd", source);
      const prefix = join(folder, "global");
      const PATH = [join(prefix, "bin"), env.PATH].join(delimiter);
      const job = finished("sh", ["-c", /- run: (.*)/.exec(blocksOf("yaml")[0])[1]], {
        cwd: join(folder, "ci"),
        env: { ...env, PATH, npm_config_prefix: prefix, npm_config_offline: "true", npm_config_audit: "false" },
      });
      expect(job).toMatchObject({ exit, stdout: expect.stringContaining(summary) });
    });
  }

  test("has the library and compat, with their types", () => {
    const script = `
      import { load } from "windrose-lang";
      import init, { run } from "windrose-lang/compat";
      await init();
      console.log((await load()).run("1.@").stdout.trim(), run("2.@", "").stdout.trim());
      // @ts-expect-error
      if (run("@", "").nothing) console.log("untyped");`;
    save("project/use.js", script);
    expect(succeed(process.execPath, ["use.js"], { cwd })).toBe("1 2\n");
    const strictly = "--noEmit --checkJs --strict --module nodenext --target es2022".split(" ");
    succeed(inCheckout("node_modules/.bin/tsc"), [...strictly, "use.js"], { cwd });
  });

  test("works under Vite's development server, with and without the address of its WebAssembly", async () => {
    save("project/index.html", '<script type="module" src="page.js"></script>');
    save(
      "project/page.js",
      `import { load } from "windrose-lang";
       import init, { run } from "windrose-lang/compat";
       import wasm from "windrose-lang/engine.wasm?url";
       await init({ module_or_path: wasm });
       console.info((await load()).run("1.@").stdout + (await load(wasm)).run("2.@").stdout + run("3.@", "").stdout);`,
    );
    const server = await createServer({ root: cwd, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await server.listen();
    const browser = await chromium.launch(systemChromium());
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const said = new Promise((resolve, reject) => {
      page.on("console", (message) => message.type() === "info" && resolve(message.text()));
      page.on("pageerror", reject);
    });
    await page.goto(server.resolvedUrls.local[0]);
    expect(await said).toBe("1 2 3 ");
  });

  test("serves the playground and its manual", async () => {
    const server = started(windy, ["serve", "--port", "0"]);
    await expect.poll(() => server.stdout, patiently).toContain("http://127.0.0.1:");
    const [url] = /http\S+/.exec(server.stdout);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get("content-type")).toContain("javascript");
    expect(await (await fetch(`${url}manual/`)).text()).toContain("The Windrose manual");
    expect(finished(windy, ["serve", "--port", "x"])).toMatchObject({
      stderr: expect.stringContaining("--port"),
      exit: 2,
    });
  });

  test("opens a file in the playground, until Ctrl+C", async () => {
    const server = started(windy, ["open", program, "--port", "0"]);
    await expect.poll(() => server.stdout, patiently).toContain("http://127.0.0.1:");
    const [url] = /http\S+/.exec(server.stdout);
    expect(await (await fetch(url)).text()).toContain('<meta name="windy-open"');
    expect(await (await fetch(`${url}source`)).json()).toMatchObject({ text: "67*.@" });
    server.child.kill("SIGINT");
    expect(await server.closed).toBe(0);
  });
});

test("cmake --install gives a native command that needs nothing from the checkout", () => {
  provide([tools.cmake]);
  succeed(which("cmake"), ["--install", inCheckout("build/native"), "--prefix", join(folder, "prefix")]);
  const windy = join(folder, "prefix/bin/windy");
  expect(finished(windy, [program], { env: {} })).toEqual({ stdout: "42 ", stderr: "", exit: 0 });
  if (existsSync("/usr/bin/ldd")) expect(succeed("ldd", [windy])).not.toContain(checkout);
});
