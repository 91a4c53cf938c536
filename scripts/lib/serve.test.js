import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parsePort, serve } from "./serve.js";

const outer = mkdtempSync(join(tmpdir(), "windrose-"));
const folder = join(outer, "site");
mkdirSync(join(folder, "inner"), { recursive: true });
writeFileSync(join(outer, "site-beside.txt"), "not for serving");
writeFileSync(join(folder, "index.html"), "home");
writeFileSync(join(folder, "inner/index.html"), "inner");
writeFileSync(join(folder, "é b.wasm"), "bytes");
const { url, close } = await serve(folder, { port: 0, base: "sub/folder" });
const get = (path) => fetch(new URL(path, url));
afterAll(() => {
  close();
  rmSync(outer, { recursive: true });
});

test("files are served under the base, with their types", async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/sub\/folder\/$/);
  const response = await get("é b.wasm?v=1");
  expect([response.headers.get("content-type"), await response.text()]).toEqual(["application/wasm", "bytes"]);
});

test.each([
  ["/", "home"],
  ["/sub/folder", "home"],
  ["inner", "inner"],
])("%s leads to its folder's index", async (path, text) => {
  const response = await get(path);
  expect([response.url.endsWith("/"), await response.text()]).toEqual([true, text]);
});

test.each(["missing.js", "/index.html", "..%2Fsite-beside.txt", "%E0", "%00"])("%s is not found", async (path) => {
  expect((await get(path)).status).toBe(404);
});

test("a port that is taken, or is no port, is named", async () => {
  const port = Number(new URL(url).port);
  await expect(serve(folder, { port })).rejects.toThrow(`port ${port} is in use`);
  expect(() => parsePort("65536")).toThrow("--port: '65536'");
});
