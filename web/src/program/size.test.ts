import { expect, test } from "vitest";
import { sizeOf } from "./size.js";

test.each([
  ["", 0, 0, 0],
  [" \n\n", 3, 0, 0],
  ["1.@", 3, 3, 1],
  ["→1↓\n  @\n", 12, 3, 2],
  ["\n  ab  \n\n   c😀", 17, 3, 3],
  ["#!/usr/bin/env windy\n1.@", 24, 3, 1],
])("%j has %d bytes, and is %d by %d", (source, bytes, width, height) => {
  expect(sizeOf(source)).toEqual({ bytes, width, height });
});
