// An edit does what it says or refuses. These tests hold that on the recorded cases and on random programs, and also
// that refusals are few, since to refuse everything would keep the law too.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "windrose-lang";
import { difference, randomEdit, randomProgram, seeded } from "./random-edits.js";

const engine = await load();
const cases = JSON.parse(readFileSync("wasm-glue/fixtures/authoring-cases.json", "utf8"));

/** The edited source; undefined for a refusal. */
function tryEdit(source, edit, options) {
  try {
    return engine.reroute(source, edit, options).source;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const shareDone = (results) => results.filter((source) => source !== undefined).length / results.length;
const rowsOf = (source) => source.split("\n").map((row) => [...row]);
const sideOf = (source, kind) =>
  kind === "row" ? rowsOf(source).length : Math.max(...rowsOf(source).map((row) => row.length));

test.each([
  ["insert", "plain", 0.9],
  ["insert", "other", 0.6],
  ["room", "plain", 0.9],
  ["room", "other", 0.6],
])("no %s case of the %s programs is wrong, and most are done", (list, sort, share) => {
  const chosen = cases[list].filter(({ program }) => cases.programs[program].plain === (sort === "plain"));
  const results = chosen.map(({ program, stdout, ...edit }) => {
    const { source, stdin, seed, stdout: before } = cases.programs[program];
    const edited = tryEdit(source, { kind: "insert", ...edit }, { stdin, seed });
    if (edited === undefined) return undefined;
    expect(engine.run(edited, { stdin, seed, maxSteps: 1e6 }), edited).toMatchObject({
      stdout: stdout ?? before,
      exit: 0,
    });
    if (edit.count) expect(sideOf(edited, edit.kind)).toBeGreaterThanOrEqual(sideOf(source, edit.kind) + edit.count);
    return edited;
  });
  expect(shareDone(results)).toBeGreaterThanOrEqual(share);
});

test("a connection takes the ticks that it is given, and changes no glyph", () => {
  const results = cases.connect.map(({ source, ...edit }) => {
    const edited = tryEdit(source, { kind: "connect", ...edit });
    if (edited === undefined) return undefined;
    expect(engine.run(edited, { maxSteps: 1000 }), edited).toMatchObject({ stdout: "1 ", ticks: edit.ticks + 2 });
    expect(
      edited
        .replace(/[→↗↑↖←↙↓↘]/g, " ")
        .replace(/ +$/gm, "")
        .trimEnd(),
    ).toBe(source.trimEnd());
    return edited;
  });
  expect(shareDone(results)).toBeGreaterThanOrEqual(0.95);
});

test("an edit to a random program keeps its meaning, for other inputs and seeds too", () => {
  const random = seeded(1);
  const results = Array.from({ length: 300 }, () => {
    const source = randomProgram(random);
    const { edit, like } = randomEdit(engine, source, random);
    const edited = tryEdit(source, edit, { stdin: "1 2 3", seed: 0 });
    if (edited !== undefined)
      expect(difference(engine, like, edited), `${JSON.stringify(edit)}\n${source}\n${edited}`).toBeUndefined();
    return edited;
  });
  expect(shareDone(results)).toBeGreaterThan(0.6);
});

test("a connection through random obstacles arrives, and in the ticks given if there are any", () => {
  const random = seeded(2);
  const results = Array.from({ length: 60 }, (_, index) => {
    const rows = Array.from({ length: 16 }, () => Array.from({ length: 24 }, () => (random(5) === 0 ? "@" : " ")));
    const to = { x: 4 + random(16), y: 2 + random(12), dx: 1, dy: 0 };
    rows[0].splice(0, 3, ..."1  ");
    rows[to.y].splice(to.x - 1, 3, ..." .@");
    const source = rows.map((row) => row.join("").trimEnd()).join("\n");
    const ticks = index % 2 === 0 ? undefined : 30 + random(20);
    const edited = tryEdit(source, { kind: "connect", from: { x: 0, y: 0, dx: 1, dy: 0 }, to, ticks });
    if (edited === undefined) return undefined;
    const run = engine.run(edited, { maxSteps: 1000 });
    expect(run, edited).toMatchObject({ stdout: "1 ", exit: 0, ...(ticks && { ticks: ticks + 2 }) });
    const withoutArrows = edited.replace(/[→↗↑↖←↙↓↘]/g, " ").replace(/ +$/gm, "");
    expect(withoutArrows.trimEnd()).toBe(source.trimEnd());
    return edited;
  });
  expect(shareDone(results)).toBeGreaterThanOrEqual(0.95);
});
