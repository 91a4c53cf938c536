import { readFileSync } from "node:fs";
import { parse } from "acorn";
import { encode, expect, test } from "./playground.js";

const MINIMUM = "Chrome or Edge 114, Firefox 125, Safari 17";

const lacks = [
  ["popovers", "delete HTMLElement.prototype.hidePopover", MINIMUM],
  ["toSorted", "delete Array.prototype.toSorted", MINIMUM],
  ["raw deflate", "window.CompressionStream = function () { throw new TypeError('unsupported format') }", MINIMUM],
  [":has()", "CSS.supports = (condition) => !condition.includes(':has')", MINIMUM],
  ["WebAssembly", "delete window.WebAssembly", "WebAssembly, which is switched off"],
];

for (const name of ["index.html", "embed.html"]) {
  for (const [feature, removal, message] of lacks) {
    test(`without ${feature}, ${name} says what it needs and does not start`, async ({ app, page }) => {
      await page.addInitScript(removal);
      await page.goto(`${name}#s=${encode("7.@")}`, { waitUntil: "commit" });
      await expect(app.alert).toContainText(message);
      await expect(app.alert).toBeInViewport({ ratio: 1 });
      await expect.poll(() => page.evaluate(() => document.readyState)).toBe("complete");
      await expect(page.locator("body > *")).toHaveCount(2);
      expect(page.workers()).toEqual([]);
    });
  }
}

test("the check is in ES5, and the manual states the same minimum", () => {
  expect(() => parse(readFileSync("dist/site/browser-check.js", "utf8"), { ecmaVersion: 5 })).not.toThrow();
  for (const page of ["README.md", "docs/hosting.md"]) {
    expect(readFileSync(page, "utf8").replace(/\s+/g, " ")).toContain(MINIMUM);
  }
});
