import { expect, test } from "vitest";
import fixture from "./fixtures/storage-1.json";
import { Memo } from "./record.js";

const KEY = "windrose.tour";
const UNSEEN = { seen: false, passed: [], attempts: {} };

function tourIn(items, hasRoom = true) {
  const storage = {
    getItem: (key) => items[key] ?? null,
    setItem(key, text) {
      if (!hasRoom && !(key in items)) throw new Error("full");
      items[key] = text;
    },
    removeItem: (key) => delete items[key],
  };
  return new Memo(KEY, UNSEEN, () => storage);
}

test("a record of version 1 is read, and a change keeps the rest of it", () => {
  const memo = tourIn({ ...fixture });
  memo.write({ passed: ["arrow", "loop"] });
  expect(memo.read()).toMatchObject({ seen: true, passed: ["arrow", "loop"], attempts: { arrow: "17" } });
});

test.each(['{"seen":tr', "null", "[]", '{"seen":true}', '{"passed":7,"version":1}', '{"attempts":null,"version":1}'])(
  "the damaged record %s is set aside before it is replaced",
  (damaged) => {
    const items = { [KEY]: damaged };
    const memo = tourIn(items);
    expect(memo.read()).toEqual(UNSEEN);
    memo.write({ seen: true });
    expect(Object.entries(items)).toEqual([
      [expect.stringMatching(/^windrose\.damaged\.tour\./), damaged],
      [KEY, '{"seen":true,"version":1}'],
    ]);
  },
);

test.each([
  ["from a later release", '{"version":2}', true],
  ["that is damaged, with no room to set it aside,", "{", false],
])("a record %s is left alone", (_, text, hasRoom) => {
  const items = { [KEY]: text };
  tourIn(items, hasRoom).write({ seen: true });
  expect(items).toEqual({ [KEY]: text });
});
