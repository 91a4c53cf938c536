import { expect, test } from "vitest";
import { decodeFile } from "./decode.js";

const source = "↘😀\n @";

test.each([
  ["UTF-8", Buffer.from(source)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${source}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${source}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${source}`, "utf16le").swap16()],
])("%s is read", (_, bytes) => expect(decodeFile(bytes)).toBe(source));

test.each([
  [Buffer.concat([Buffer.from("1\r\n😀→"), Buffer.from("é@", "latin1")]), "line 2, column 3"],
  [Buffer.from("a→").subarray(0, -1), "line 1, column 2"],
])("other bytes are refused with their place", (bytes, place) => {
  expect(() => decodeFile(bytes)).toThrow(`${place} is not valid UTF-8; save the file as UTF-8`);
});

test("UTF-32 is refused in either byte order", () => {
  const bytes = Buffer.from(Uint32Array.of(0xfeff, 0x40).buffer);
  for (const each of [bytes, Buffer.from(bytes).swap32()])
    expect(() => decodeFile(each)).toThrow("save the file as UTF-8");
});
