import { expect, test } from "vitest";
import fixture from "./fixtures/storage-1.json";
import { StoredSettings } from "./record.js";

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
  return new StoredSettings(KEY, UNSEEN, () => storage);
}

test("a record of version 1 is read, and a change keeps the rest of it", () => {
  const tour = tourIn({ ...fixture });
  tour.update(() => ({ passed: ["arrow", "loop"] }));
  expect(tour.current.value).toMatchObject({ seen: true, passed: ["arrow", "loop"], attempts: { arrow: "17" } });
});

test.each(['{"seen":tr', "null", "[]", '{"seen":true}', '{"passed":7,"version":1}', '{"attempts":null,"version":1}'])(
  "the damaged record %s is set aside before it is replaced",
  (damaged) => {
    const items = { [KEY]: damaged };
    const tour = tourIn(items);
    expect(tour.current.value).toEqual(UNSEEN);
    tour.update(() => ({ seen: true }));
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
  tourIn(items, hasRoom).update(() => ({ seen: true }));
  expect(items).toEqual({ [KEY]: text });
});

test("a change builds on what another tab has stored since", () => {
  const items = {};
  const [first, second] = [tourIn(items), tourIn(items)];
  first.update(({ passed }) => ({ passed: [...passed, "arrow", "diagonal"] }));
  second.update(({ passed }) => ({ passed: [...passed, "stack"] }));
  expect(tourIn(items).current.value.passed).toEqual(["arrow", "diagonal", "stack"]);
});

test("settings that storage will not take last for the visit", () => {
  const tour = tourIn({}, false);
  tour.update(() => ({ seen: true }));
  tour.reload();
  expect(tour.current.value.seen).toBe(true);
});
