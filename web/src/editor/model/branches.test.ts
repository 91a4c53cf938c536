import { expect, test } from "vitest";
import { editing } from "./editing.test.helper.js";

const [NORTH, SOUTH, WEST] = [
  { dx: 0, dy: -1 },
  { dx: 0, dy: 1 },
  { dx: -1, dy: 0 },
];

const settled = (editor) => new Promise((resolve) => editor.queue.edit(resolve));

async function typed(keys: string, exit, options = {}) {
  const editor = editing("", { exitTaken: async () => exit, ...options }).press(keys);
  await settled(editor);
  return editor;
}

test.each([
  ["keys wait for the exit, and follow it", "i0|.@", SOUTH, "0|\n .\n @"],
  ["at the cursor's speed", "i≫|.", SOUTH, "≫ |\n\n  ."],
  ["a random turn is followed too", "i1~.", SOUTH, "1~\n ."],
  ["with no answer, typing goes straight on", "i0|.@", undefined, "0|.@"],
  ["a string has no branches", 'i"|"', SOUTH, '"|"'],
  ["an exit that leads back does not overwrite the loop", "i:#,_@", WEST, ":#,_@"],
  ["an exit that leads off the grid gives way to the other", "i1|.", NORTH, "1|\n ."],
  ["Backspace retraces the turn", "i0|.<Backspace><Backspace>12", SOUTH, "012"],
])("%s", async (_, keys, exit, text) => {
  expect((await typed(keys, exit)).text).toBe(text);
});

test("the run is asked once, about the branch's cell, in the text that has the branch and no later key", async () => {
  const asked = [];
  const editor = editing("", { exitTaken: async (cell) => void asked.push([cell, editor.text]) });
  await settled(editor.press("i0|.<Backspace>@"));
  expect(asked).toEqual([[{ x: 1, y: 0 }, "0|"]]);
});

test("a branch from the palette is followed", async () => {
  const editor = editing("", { exitTaken: async () => SOUTH }).click("0|.");
  await settled(editor);
  expect(editor.text).toBe("0|\n .");
});

test("the turn is part of the typing's undo step", async () => {
  const editor = await typed("i0|.@", SOUTH);
  editor.undo();
  expect(editor).toMatchObject({ text: "", at: [0, 0] });
});

test("a run that fails holds up no key", async () => {
  const editor = await typed("i0|.", undefined, { exitTaken: () => Promise.reject(new Error("no engine")) });
  expect(editor.text).toBe("0|.");
});

test("flushing waits for no exit, and ignores one that comes later", async () => {
  const answer = Promise.resolve(SOUTH);
  const editor = editing("", { exitTaken: () => answer }).press("i0|1|2|");
  editor.queue.flush();
  expect(editor.text).toBe("0|1|2|");
  await answer;
  await settled(editor);
  expect(editor.at).toEqual([6, 0]);
});

test.each([
  ["ji0|", SOUTH, "The run goes south here. Alt+O goes to the other exit, now or later."],
  ["i1_", WEST, "The run goes west here, back the way it came. Typing goes east."],
])("after %s the status line says which exit was taken", async (keys, exit, hint) => {
  const editor = editing("", { exitTaken: async () => exit }).press(keys);
  await expect.poll(() => editor.status.hint).toBe(hint);
});

test.each([
  ["at once", "iv>0|<Alt-o>1", "v 1\n>0|"],
  ["after one arm is typed", "iv>0|2@<Alt-o>1", "v 1\n>0|\n  2\n  @"],
  ["and back again", "iv>0|<Alt-o><Alt-o>1", "v\n>0|\n  1"],
  ["from NORMAL", "iv>0|2<Escape>goi1", "v 1\n>0|\n  2"],
  ["but not off the grid", "i0|<Alt-o>1", "0|\n 1"],
])("a key goes to the other exit %s", async (_, keys, text) => {
  expect((await typed(keys, SOUTH)).text).toBe(text);
});

test("the other exit is that of the branch under the cursor, if it is on one", () => {
  expect(editing("v\n>0|").press("jllgoi1").text).toBe("v\n>0|\n  1");
});
