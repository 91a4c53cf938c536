// Imports run as the tables of architecture.md say.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const rows = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| (`.*?)\|.*?\|(.*)$/gm)].map(
  ([, names, imports]) => ({ folders: [...names.matchAll(/`(.*?)`/g)].map(([, name]) => name), imports }),
);
const rowOf = (folder) => rows.findIndex(({ folders }) => folders.includes(folder));

const foldersIn = (parent) =>
  readdirSync(parent, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${parent}/${name}`);

/** What `pattern` captures in each source file under `folder`, tests aside. */
const captures = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(tsx?|[ch]pp)$/.test(name) && !/tests\/|\.test\./.test(name))
    .map((name) => join(folder, name))
    .flatMap((file) => [...readFileSync(file, "utf8").matchAll(pattern)].map(([, target]) => ({ file, target })));

test("every folder of the engine and the page has a row", () => {
  expect(["engine", "web/src"].flatMap(foldersIn).filter((folder) => rowOf(folder) < 0)).toEqual([]);
});

test.each([...foldersIn("engine"), "wasm-glue"].filter((folder) => !/testing|fuzz/.test(folder)))(
  "%s includes only what its row names",
  (folder) => {
    const allowed = [folder.split("/").at(-1), ...rows[rowOf(folder)].imports.split(/\W+/)];
    expect(captures(folder, /^#include "(\w+)\//gm).filter(({ target }) => !allowed.includes(target))).toEqual([]);
  },
);

test.each(foldersIn("web/src"))("%s imports only from the rows above it", (folder) => {
  const strays = captures(folder, /(?:from |import |import\()"(\.\.\/.*?)"/g).filter(({ file, target }) => {
    const other = join(dirname(file), target).split("/").slice(0, 3).join("/");
    return other !== folder && !(other.startsWith("web/src/") && rowOf(other) < rowOf(folder));
  });
  expect(strays).toEqual([]);
});

// Without conda, `npm start` on Debian 12 builds with Emscripten 3.1.6, whose libc++ has neither the algorithms nor the
// views. The other tests build with a later one, and would not notice.
test("the C++ keeps clear of std::ranges", () => {
  expect(["engine", "wasm-glue"].flatMap((folder) => captures(folder, /\b((?:ranges|views)::\w+)/g))).toEqual([]);
});
