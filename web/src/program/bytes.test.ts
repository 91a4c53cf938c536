import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, endOfCharacter, fromBytes, isText, toBytes } from "./bytes.js";

const EDGES = [0, 0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbd, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
const anyBytes = fc.array(fc.constantFrom(...EDGES), { size: "medium" }).map((bytes) => Uint8Array.from(bytes));

test("any bytes come back from their string, through JSON too", () => {
  const law = fc.property(anyBytes, (bytes) => {
    expect(toBytes(JSON.parse(JSON.stringify(fromBytes(bytes))))).toEqual(bytes);
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});

test("characters end where the decoder ends them", () => {
  const law = fc.property(anyBytes, (bytes) => {
    const characters = [];
    for (let at = 0; at < bytes.length; at = endOfCharacter(bytes, at))
      characters.push(decode(bytes.subarray(at, endOfCharacter(bytes, at))));
    expect(characters).toEqual([...decode(bytes)]);
  });
  fc.assert(law, { seed: 2, numRuns: 500 });
});

test("text is its own string, even where half of an emoji looks like an escaped byte", () => {
  const text = "\ufeffé💩\ufffd\r\n";
  expect([isText(text), fromBytes(new TextEncoder().encode(text))]).toEqual([true, text]);
  expect([...toBytes("💩\udca9")]).toEqual([0xf0, 0x9f, 0x92, 0xa9, 0xa9]);
});
