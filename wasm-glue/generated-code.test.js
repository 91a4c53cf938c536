// When the library has its host compile, and what it does if the host will not. That the code is right is tested by the
// suite `generated`.
import { afterEach, expect, test, vi } from "vitest";
import { load } from "windrose-lang";

/** Reads N, and prints the sum of N multiples of `step`. A lap is 22 ticks. */
const summing = (step) => `0&>\\"${step}"+\\1-:v\n  |         <\n  >$.@`;
const LAPS = 400_000;
const stdin = `${LAPS}`;

/** A new engine, and the count of the modules that it asks for. */
async function watchedEngine({ refuses = false } = {}) {
  const engine = await load();
  const asked = { modules: 0 };
  const construct = (target, args) => {
    asked.modules++;
    if (refuses) throw new WebAssembly.CompileError("the policy forbids it");
    return new target(...args);
  };
  const Module = new Proxy(WebAssembly.Module, { construct });
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Module: { value: Module } }));
  return { engine, asked };
}

afterEach(() => vi.unstubAllGlobals());

test("a short loop is not compiled, and a long one is", async () => {
  const { engine, asked } = await watchedEngine();
  expect(engine.run(summing("d"), { stdin: "2000" }).stdout).toBe("200000 ");
  expect(asked.modules).toBe(0);
  expect(engine.run(summing("d"), { stdin }).stdout).toBe(`${100 * LAPS} `);
  expect(asked.modules).toBe(1);
});

test("later runs and replays share what has been compiled", async () => {
  const { engine, asked } = await watchedEngine();
  const { ticks } = engine.run(summing("d"), { stdin });
  const session = engine.open(summing("d"), { stdin });
  for (const tick of [ticks, 1001, ticks - 1001, 0, ticks]) session.seek(tick).finish();
  expect(new TextDecoder().decode(session.output().bytes)).toBe(`${100 * LAPS} `);
  expect(asked.modules).toBe(1);
});

test("only so many modules are kept", async () => {
  const { engine, asked } = await watchedEngine();
  const steps = Array.from({ length: 40 }, (_, index) => 65 + index);
  for (const step of [...steps, steps.at(-1), steps[0]]) {
    expect(engine.run(summing(String.fromCharCode(step)), { stdin }).stdout).toBe(`${step * LAPS} `);
  }
  expect(asked.modules).toBe(steps.length + 1);
});

test("a host that refuses is asked once, and runs give the same results", async () => {
  const { engine, asked } = await watchedEngine({ refuses: true });
  for (const step of "de") {
    expect(engine.run(summing(step), { stdin })).toEqual(engine.run(summing(step), { stdin, plain: true }));
  }
  expect(asked.modules).toBe(1);
});
