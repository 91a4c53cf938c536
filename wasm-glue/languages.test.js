import { expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();

test.each(engine.languages)("$name's example prints what it says, and has no problems", ({ id, example }) => {
  const { stdout, stderr, exit } = engine.run(example.source, { language: id, maxSteps: 1000 });
  expect([stdout, stderr, exit]).toEqual([example.output, "", 0]);
  expect(engine.analyse(example.source, { language: id }).problems).toEqual([]);
});

test.each(engine.languages)("$name has rules in sentences, and an address", ({ rules, example, specification }) => {
  for (const sentence of [...rules, example.explanation]) expect(sentence).toMatch(/^[A-Z].*\.$/);
  expect(new URL(specification).protocol).toBe("https:");
});

test.each(engine.languages.filter(({ startHeading }) => startHeading))(
  "$name starts on the first cell with its startHeading",
  ({ id, example, startHeading }) => {
    const { x, y } = engine.analyse(example.source, { language: id }).origin;
    const [first] = engine.open(example.source, { language: id }).describe().pointers;
    expect(first).toMatchObject({ at: { x: `${x}`, y: `${y}` }, heading: startHeading });
  },
);

test("only Wierd is a wire", () => {
  const wires = engine.languages.filter(
    ({ wire, glyphsAreOpcodes, routeGlyph }) => wire || !glyphsAreOpcodes || routeGlyph,
  );
  expect(wires).toMatchObject([{ id: "wierd", wire: true, glyphsAreOpcodes: false, routeGlyph: "*" }]);
});
