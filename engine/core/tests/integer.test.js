// The engine's integers against JavaScript's, through a Windy program, on both builds: their inner loops differ.

import { describe, expect, test } from "vitest";
import { load } from "windrose-lang";
import { looping, native, save } from "../../cli/tests/harness.js";

const engine = await load();

// For each "1 a b" that it reads, it prints a+b, a-b, a*b, a/b, a%b, a>b and a*a.
const BODY = `&!#@_&02p&12p${[..."+-*/%`"].map((op) => `02g12g${op}.`).join("")}02g:*.`;
const CALCULATOR = looping("", BODY);

const BUILDS = {
  library: (stdin) => engine.run(CALCULATOR, { stdin }).stdout,
  command: (input) => native.windy([save("calculator.wnd", CALCULATOR)], { input }).stdout,
};

function expectedOf(a, b) {
  const rest = b === 0n ? 0n : ((a % b) + b) % b;
  return [a + b, a - b, a * b, b === 0n ? 0n : (a - rest) / b, rest, a > b ? 1 : 0, a * a].join(" ");
}

let state = 1n;
function draw(below) {
  state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
  return Number(state >> 32n) % below;
}

/** Half of them are made of the half-words that make carries run and guesses go wrong. */
function ofLimbs(limbs) {
  const awkward = draw(2) === 0;
  const half = () => (awkward ? [0, 0, 1, 2 ** 31, 2 ** 31 - 1, 2 ** 32 - 1, 2 ** 32 - 1][draw(7)] : draw(2 ** 32));
  const hex = Array.from({ length: 2 * limbs - 1 }, () => half().toString(16).padStart(8, "0")).join("");
  return BigInt(`0x${(half() || 1).toString(16)}${hex}`) >> BigInt(draw(2) * draw(32));
}

const signed = (value) => (draw(2) ? value : -value);
const around = (value) => [value - 1n, value, value + 1n];
const pairsOf = (left, right) => left.flatMap((a) => right.map((b) => [a, b]));

const edges = [0, 31, 32, 62, 63, 64, 128, 256].flatMap((bits) => around(1n << BigInt(bits))).flatMap((n) => [n, -n]);
// Each side of one limb, the inline limbs, and where multiplication and division start to recurse, once and twice.
const LIMBS = [1, 2, 3, 4, 5, 15, 16, 17, 31, 32, 33, 47, 48, 49, 50, 51, 62, 63, 64, 65, 95, 96, 97, 99, 200];
// Each side of a word, a chunk, and one, two and three cuts.
const DIGITS = [9, 18, 19, 20, 27, 200, 399, 400, 401, 799, 800, 801, 1600, 1601, 6400];

const SUITES = {
  "around the ends of words": pairsOf(edges, edges),
  "for each length of divisor and quotient": pairsOf(LIMBS, LIMBS).map(([divisorLimbs, quotientLimbs]) => {
    const divisor = ofLimbs(divisorLimbs);
    const rest = [0n, divisor - 1n, ofLimbs(divisorLimbs) % divisor][draw(3)];
    return [signed(divisor * ofLimbs(quotientLimbs) + rest), signed(divisor)];
  }),
  "for each length of factor": pairsOf(LIMBS, LIMBS).map((lengths) => lengths.map((limbs) => signed(ofLimbs(limbs)))),
  "for many short, awkward values": Array.from({ length: 3000 }, () => [ofLimbs(1 + draw(6)), ofLimbs(1 + draw(4))]),
  // In WebAssembly, factors of 29, 112 and 432 limbs are the longest that are cut into digits of 29, 28 and 27 bits.
  "when every bit is set": pairsOf(
    ...Array(2).fill([2, 24, 29, 30, 48, 97, 112, 113, 200, 432, 433].map((limbs) => (1n << BigInt(64 * limbs)) - 1n)),
  ),
  "around powers of ten": pairsOf(
    DIGITS.flatMap((digits) => around(10n ** BigInt(digits))),
    [1n, -(10n ** 100n)],
  ),
  "for long values": [
    [ofLimbs(2500), ofLimbs(1030)],
    [ofLimbs(1024), -ofLimbs(60)],
    [-ofLimbs(1023), ofLimbs(900)],
  ],
};

describe.each(Object.entries(BUILDS))("the %s agrees with BigInt", (_, run) => {
  test.each(Object.entries(SUITES))("%s", (_, pairs) => {
    const results = run(`${pairs.map(([a, b]) => `1 ${a} ${b}\n`).join("")}0`).split(" ");
    const wrong = pairs.find(([a, b], index) => results.slice(7 * index, 7 * index + 7).join(" ") !== expectedOf(a, b));
    expect(wrong?.map((value) => value.toString(16))).toBeUndefined();
  });
});
