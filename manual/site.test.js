// The built manual, as a host would serve it from a subfolder.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "windrose-lang";

const SITE = "https://host.test/some/folder/";

const read = (path) => readFileSync(`dist/site/${path}`, "utf8");
const pages = readdirSync("dist/site/manual", { recursive: true })
  .filter((name) => name.endsWith(".html"))
  .map((name) => `manual/${name}`);

/** Each tag of a page that has one of these attributes. Code is escaped, so no tag that it quotes is found. */
const tagsWith = (names, page) =>
  [...read(page).matchAll(new RegExp(`<(\\w+)[^>]*? (?:${names})="([^"]*)"`, "g"))].map(([, tag, value]) => ({
    tag,
    value,
  }));

function isBroken(page, { tag, value }) {
  if (tag === "a" && URL.canParse(value)) return false;
  const url = new URL(value, SITE + page);
  if (!url.href.startsWith(SITE)) return true;
  const file = decodeURI(url.pathname.slice(new URL(SITE).pathname.length - 1)).replace(/\/$/, "/index.html");
  if (!existsSync(`dist/site${file}`)) return true;
  const anchor = tag === "a" && file.startsWith("/manual/") && decodeURI(url.hash.slice(1));
  return Boolean(anchor) && !tagsWith("id", file).some((each) => each.value === anchor);
}

test("every link and anchor leads somewhere, and nothing is loaded from outside the site's folder", () => {
  const links = pages.flatMap((page) => tagsWith("href|src", page).map((link) => ({ page, ...link })));
  expect(links).toContainEqual({
    page: "manual/architecture.html",
    tag: "a",
    value: "source/engine/core/machine.hpp.html",
  });
  expect(links.filter((link) => isBroken(link.page, link))).toEqual([]);
});

test.each([
  ["a", "nowhere.html"],
  ["a", "windy.html#nowhere"],
  ["a", "/manual/windy.html"],
  ["img", "https://elsewhere.test/picture.png"],
])("that check refuses <%s> to %s", (tag, value) => {
  expect(isBroken("manual/index.html", { tag, value })).toBe(true);
});

test("each language has the page that Help links to", async () => {
  const { languages } = await load();
  expect(pages).toEqual(expect.arrayContaining(languages.map(({ id }) => `manual/${id}.html`)));
});

test("each instruction has the anchor that the search leads to", async () => {
  for (const { id, opcodes } of (await load()).languages) {
    const anchors = tagsWith("id", `manual/${id}.html`).map(({ value }) => value);
    expect(opcodes.map(({ name }) => name).filter((name) => !anchors.includes(name))).toEqual([]);
  }
});

test("the service worker copies none of it", () => {
  expect(read("sw.js")).toContain("embed.html");
  expect(read("sw.js")).not.toContain("manual/");
});
