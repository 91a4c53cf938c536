// The command `windy open`, and its server. open-files.test.js has the reading and writing of files.
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { finished, folder, inCheckout, save } from "../engine/cli/tests/harness.js";
import { openProgram } from "./bin/open/command.js";

const windy = (args, options) => finished(process.execPath, [inCheckout("wasm-glue/bin/windy.js"), ...args], options);
save("site/index.html", '<head><link rel="manifest" href="m"></head>');
save("site/assets/page.js", "script");

async function open(name) {
  const { url, close, warnings } = await openProgram(join(folder, name), { site: join(folder, "site"), port: 0 });
  onTestFinished(close);
  const address = new URL(url);
  /** Unlike fetch, this sends a path and a Host just as they are given. */
  const send = async (path, { body, ...options } = {}) => {
    const whole = path.startsWith("/") ? path : address.pathname + path;
    const [response] = await once(request(address, { ...options, path: whole }).end(body), "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const ask = async (...args) => JSON.parse((await send(...args)).body);
  const put = async (part, body, headers) =>
    send(`${part}?${new URLSearchParams({ revision: (await ask(part)).revision })}`, { method: "PUT", body, headers });
  return { address, warnings, send, ask, put };
}

const onDisk = (name) => readFileSync(join(folder, name), "utf8");

test("the address is on loopback, with a token that is new at each start", async () => {
  const [first, second] = [await open("same.wnd"), await open("same.wnd")];
  expect(first.address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  expect(first.address.pathname).not.toBe(second.address.pathname);
  expect((await first.ask("about")).id).toBe((await second.ask("about")).id);
});

test("the page is marked as having a file, and sends its address to no other site", async () => {
  const { body, headers } = await (await open("a.wnd")).send("");
  expect(body).toBe('<head><meta name="windy-open" content="http://127.0.0.1:4173/" /></head>');
  expect(headers).toMatchObject({ "referrer-policy": "same-origin", "cache-control": "no-store" });
});

test("a program and its cases are read and written, in the language of its extension", async () => {
  const { ask, put } = await open(save("two.parts.WF", "old\r\n"));
  expect(await ask("about")).toMatchObject({ name: "two.parts", language: "wildfire" });
  const { revision, text } = await ask("source");
  expect([text, await ask(`source?revision=${revision}`)]).toEqual(["old\n", null]);
  const cases = '{"cases": [{"name": "→", "expected_stdout": ""}]}';
  await put("source", "new\n");
  await put("tests", cases);
  expect([onDisk("two.parts.WF"), onDisk("two.parts.cases.json")]).toEqual(["new\r\n", cases]);
});

test("a request without the token, or with another Host or Origin, is refused", async () => {
  const { address, send, put } = await open(save("guarded.wnd", "mine"));
  for (const path of ["/", "/source", "/assets/page.js", `/${"0".repeat(32)}/source`, "../source"])
    expect(await send(path), path).toMatchObject({ status: 403, body: expect.not.stringContaining(address.pathname) });
  const strangers = [{ host: `example.test:${address.port}` }, { origin: "http://127.0.0.1:1" }, { origin: "null" }];
  for (const headers of strangers) {
    expect((await send("source", { headers })).status).toBe(403);
    expect((await put("source", "theirs", headers)).status).toBe(403);
  }
  expect(onDisk("guarded.wnd")).toBe("mine");
  await put("source", "edited", { origin: address.origin });
  expect(onDisk("guarded.wnd")).toBe("edited");
});

test("no other file is served or written", async () => {
  save("beside.txt", "private");
  const { send } = await open(save("b.wnd", "@"));
  for (const path of ["beside.txt", "b.wnd", "..%2Fbeside.txt"]) expect((await send(path)).status, path).toBe(404);
  expect((await send("index.html", { method: "PUT", body: "x" })).status).toBe(405);
});

test("a malformed file of cases is named with its place, and is never overwritten", async () => {
  const malformed = '{"cases": [\n  {"name": oops}\n]}';
  save("bad.cases.json", malformed);
  const { warnings, ask, put } = await open(save("bad.wnd", "@"));
  expect(warnings).toEqual([expect.stringMatching(/bad\.cases\.json: .*line 2/)]);
  expect((await ask("tests")).fault).toContain("line 2");
  for (const text of ['{"cases": []}', ""]) await put("tests", text);
  expect(onDisk("bad.cases.json")).toBe(malformed);
});

test.each([
  [["open"], "open takes one file"],
  [["open", "a.wnd", "b.wnd"], "open takes one file"],
  [["open", "a.wnd", "--port", "x"], "--port: 'x'"],
  [["open", "nowhere/a.wnd"], "nowhere/a.wnd: its folder does not exist"],
  [["open", "site"], "site: it is a folder"],
  [["open", "a.cases.json"], "a.cases.json: open the program"],
  [["open", save("latin.wnd", Buffer.from('@\n"\xe9"', "latin1"))], "latin.wnd: line 2, column 2 is not valid UTF-8"],
])("%j is refused, saying why", (args, cause) => {
  expect(windy(args)).toEqual({ stdout: "", stderr: expect.stringContaining(cause), exit: 2 });
});

test("a file or a plugin that is called open comes first", () => {
  save("with-file/open", "67*.@");
  expect(windy(["open"], { cwd: join(folder, "with-file") }).stdout).toBe("42 ");
  chmodSync(join(folder, save("plugins/windy-open", '#!/bin/sh\necho "plugin $1"')), 0o755);
  expect(windy(["open", "a.wnd"], { env: { PATH: join(folder, "plugins") } }).stdout).toBe("plugin a.wnd\n");
});
