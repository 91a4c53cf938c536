// Holds docs/library.md to the package: it has to name every entry point, every export and every public member.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const [ownPart, compatPart] = readFileSync("docs/library.md", "utf8").split("\n## The interface of windy-lang\n");

/** What a text names: each span of code outside its examples, less any arguments and the object before a dot. */
const namedIn = (text) =>
  [...text.replace(/^```.*?^```$/gms, "").matchAll(/`(?:engine\.|session\.)?([^`(]+)[^`]*`/g)].map(([, name]) => name);

const declarationsIn = (file) => readFileSync(file, "utf8").replace(/\/\*\*.*?\*\//gs, "");

/** Types leave no trace at run time, so the exports are read from the declarations that the package ships. */
function exportsOf(file) {
  return [...declarationsIn(file).matchAll(/^export .*/gm)].flatMap(([line]) => {
    const [, from] = /\* from "(.+)\.js"/.exec(line) ?? [];
    if (from) return exportsOf(join(dirname(file), `${from}.d.ts`));
    const [, list] = /^export (?:type )?\{(.*)\}/.exec(line) ?? [];
    if (list !== undefined) return list.match(/\w+(?=\s*(,|$))/g) ?? [];
    // A form that this does not know is returned whole, so that it fails the test.
    return /(?:class|const|function|interface|type) (\w+)/.exec(line)?.[1] ?? line;
  });
}

function membersOf(file, className) {
  const [body] = new RegExp(`class ${className} \\{.*?^\\}`, "ms").exec(declarationsIn(file));
  return [...body.matchAll(/^ {4}(?:readonly |get )?(?!constructor)(\w+)[(:<?]/gm)].map(([, name]) => name);
}

const entryPoints = Object.keys(manifest.exports).map((path) => manifest.name + path.slice(1));
const [own, compat] = [manifest.exports["."].types, manifest.exports["./compat"].types];

test.each([
  ["the entry points", ownPart, () => entryPoints],
  ["the exports of windrose-lang", ownPart, () => exportsOf(own)],
  ["the members of an engine", ownPart, () => membersOf(own, "Engine")],
  ["the members of a session", ownPart, () => membersOf(join(dirname(own), "session.d.ts"), "Session")],
  ["the exports of windrose-lang/compat", compatPart, () => exportsOf(compat)],
  ["the members of its RunResult", compatPart, () => membersOf(compat, "RunResult")],
  ["the members of its Session", compatPart, () => membersOf(compat, "Session")],
])("the library's page names %s", (_, text, list) => {
  const [names, named] = [list(), namedIn(text)];
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !named.includes(name))).toEqual([]);
});
