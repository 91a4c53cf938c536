// What examples/windy/cases.json cannot say, or could only say by repeating a program's own output.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "windrose-lang";

const engine = await load();
const read = (file) => readFileSync(new URL(`../../../examples/windy/${file}`, import.meta.url), "utf8");
const outputOf = (name, options) => engine.run(read(`${name}.wnd`), options).stdout;
const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

test.each(JSON.parse(read("cases.json")).cases)("$name has no problems", ({ source_file }) => {
  expect(engine.analyse(read(source_file)).problems).toEqual([]);
});

test("the quine prints itself", () => expect(outputOf("quine")).toBe(read("quine.wnd")));

test("FizzBuzz follows the rules", () => {
  const lines = upTo(100).map((n) => `${(n % 3 ? "" : "Fizz") + (n % 5 ? "" : "Buzz") || `${n} `}\n`);
  expect(outputOf("fizzbuzz")).toBe(lines.join(""));
});

test("the sieve leaves the numbers with two divisors", () => {
  const primes = upTo(99).filter((n) => upTo(n).filter((divisor) => n % divisor === 0).length === 2);
  expect(outputOf("primes")).toBe(`${primes.join(" ")} `);
});

test("the factorial of 0 is 1", () => expect(outputOf("factorial", { stdin: "0" })).toBe("1 "));

test("the die has six faces", () => {
  expect(new Set(upTo(60).map((seed) => Number(outputOf("die", { seed }))))).toEqual(new Set(upTo(6)));
});

test("halving the range wins the guessing game, whatever the secret", () => {
  const secrets = new Set();
  for (const seed of upTo(40)) {
    let [low, high, stdin, answer] = [1, 64, "", ""];
    while (answer !== "Yes!" && low <= high) {
      const guess = (low + high) >> 1;
      stdin += `${guess}\n`;
      answer = outputOf("guess", { seed, stdin })
        .match(/Higher|Lower|Yes!/g)
        .at(-1);
      if (answer === "Higher") low = guess + 1;
      else high = guess - 1;
      if (answer === "Yes!") secrets.add(guess);
    }
    expect(answer).toBe("Yes!");
  }
  expect(secrets.size).toBeGreaterThan(20);
});
