import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { addressToShare } from "./site.js";

afterEach(() => vi.unstubAllGlobals());

test("an address for other people leaves out the token of windy open", () => {
  vi.stubGlobal("location", { href: "http://127.0.0.1:4273/token/" });
  vi.stubGlobal("document", { querySelector: () => ({ content: "http://127.0.0.1:4173/" }) });
  expect(addressToShare("#s=QA")).toBe("http://127.0.0.1:4173/#s=QA");
});

test("nothing else makes a whole address from the page's own", () => {
  const makers = readdirSync("web/src", { recursive: true }).filter(
    (path) =>
      /(?<!\.test)\.tsx?$/.test(path) &&
      /location\.(href|origin)|baseURI/.test(readFileSync(`web/src/${path}`, "utf8")),
  );
  expect(makers).toEqual(["ui/site.ts"]);
});
