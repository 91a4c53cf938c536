// How `windy open` reads and writes a file.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { DiskFile } from "./bin/open/disk-file.js";
import { decode, encodeLike } from "./bin/open/text.js";

const root = fs.mkdtempSync(join(tmpdir(), "windrose-"));
afterAll(() => fs.rmSync(root, { recursive: true }));

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** A file in a folder of its own. Each of `steps` is what another program does during one pause between readings. */
async function opened(content, options = {}) {
  const path = join(fs.mkdtempSync(join(root, "case-")), "a.wnd");
  if (content !== undefined) fs.writeFileSync(path, content);
  const steps = [];
  const file = new DiskFile(path, { pause: async () => steps.shift()?.(), ...options });
  const { revision } = await file.read();
  const edit = async (text) => file.write(text, (await file.read()).revision);
  const listing = () => fs.readdirSync(dirname(path)).sort();
  return { path, file, revision, steps, edit, listing, onDisk: () => fs.readFileSync(path, "utf8") };
}

describe("an edit keeps", () => {
  test.each([
    ["CRLF", "a\r\nb\r\n", "a\nc\nd\n", "a\r\nc\r\nd\r\n"],
    ["CR", "a\rb", "a\nc\nd", "a\rc\rd"],
    ["a BOM", "\ufeffa\n", "→\n", "\ufeff→\n"],
    ["the lack of a last line end", "a\r\nb", "a\nc", "a\r\nc"],
    ["mixed ends, in changed lines", "a\nb\r\nc\nd\r\n", "A\nb\nc\nD\n", "A\nb\r\nc\nD\r\n"],
    ["mixed ends, around a new line", "a\r\nb\nc\r\n", "a\nnew\nb\nc\n", "a\r\nnew\r\nb\nc\r\n"],
    ["mixed ends, around a removed line", "a\nb\nc\r\nd\n", "a\nc\nd\n", "a\nc\r\nd\n"],
    ["UTF-16LE", utf16("a\r\n"), "😀\n", utf16("😀\r\n")],
    ["UTF-16BE", utf16("a\n").swap16(), "→\n", utf16("→\n").swap16()],
  ])("%s", async (_, before, text, after) => {
    const { path, edit } = await opened(before);
    expect(await edit(text)).toMatchObject({ isWritten: true, snapshot: { text } });
    expect(fs.readFileSync(path)).toEqual(Buffer.from(after));
  });

  test("every byte if it changes nothing, and any text reads back as it was written", () => {
    const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });
    const forms = fc.constantFrom(Buffer.from, (text) => Buffer.from(`\ufeff${text}`), utf16);
    const law = (old, form, text) => {
      const bytes = form(old);
      expect(encodeLike(decode(bytes), bytes)).toEqual(bytes);
      expect(decode(encodeLike(text, bytes))).toBe(text);
    };
    const laws = fc.property(textOf("a", "😀", "\n", "\r", "\r\n"), forms, textOf("a", "→", "\n"), law);
    fc.assert(laws, { seed: 1, numRuns: 1000 });
  });

  test("the mode, even one that was changed while the file was open", async () => {
    const { path, edit } = await opened("#!/usr/bin/env windy\n@");
    for (const mode of [0o755, 0o600, 0o666]) {
      fs.chmodSync(path, mode);
      await edit(`${mode}`);
      expect(fs.statSync(path).mode & 0o777).toBe(mode);
    }
  });

  test.each([true, false])("a symbolic link, and writes where it leads (the target exists: %s)", async (exists) => {
    const [link, target] = [await opened(), await opened(exists ? "old" : undefined)];
    fs.symlinkSync(target.path, link.path);
    await link.edit("new");
    expect([fs.readlinkSync(link.path), target.onDisk()]).toEqual([target.path, "new"]);
  });

  test("the form of a file that has been deleted, when it writes it again", async () => {
    const { path, edit, onDisk } = await opened("\ufeffa\r\n");
    fs.rmSync(path);
    await edit("b\n");
    expect(onDisk()).toBe("\ufeffb\r\n");
  });
});

test("a write replaces the file whole, and leaves nothing beside it", async () => {
  const { path, edit, listing } = await opened("old");
  const reader = fs.openSync(path);
  await edit("new");
  expect([fs.readFileSync(reader, "utf8"), listing()]).toEqual(["old", ["a.wnd"]]);
  fs.closeSync(reader);
});

test("an optional file exists only while it has a text", async () => {
  const { edit, listing } = await opened(undefined, { isOptional: true });
  expect(listing()).toEqual([]);
  await edit("text");
  expect(listing()).toEqual(["a.wnd"]);
  expect(await edit("")).toEqual({ isWritten: true, snapshot: { revision: "missing" } });
  expect(listing()).toEqual([]);
});

describe("the middle of another program's save is not seen, if it", () => {
  const nothing = () => {};

  test("moves the file away, and writes a new one", async () => {
    const { path, file, steps } = await opened("old");
    fs.renameSync(path, `${path}~`);
    steps.push(nothing, nothing, () => fs.writeFileSync(path, "new"));
    expect(await file.read()).toMatchObject({ text: "new" });
  });

  test("truncates the file, and writes it in pieces", async () => {
    const { path, file, steps } = await opened("old");
    fs.truncateSync(path);
    steps.push(nothing, ...[[0xe2], [0x86, 0x92]].map((piece) => () => fs.appendFileSync(path, Buffer.from(piece))));
    expect(await file.read()).toMatchObject({ text: "→" });
  });

  test("saves the same text, and then a write from the page goes ahead", async () => {
    const { path, file, revision, steps, onDisk } = await opened("old");
    fs.truncateSync(path);
    steps.push(() => fs.writeFileSync(path, "old"));
    await file.write("mine", revision);
    expect(onDisk()).toBe("mine");
  });
});

test("a file that stays empty, or stays away, is believed", async () => {
  const { path, file } = await opened("old");
  fs.truncateSync(path);
  expect(await file.read()).toMatchObject({ text: "" });
  fs.rmSync(path);
  expect(await file.read()).toEqual({ revision: "missing" });
});

describe("nothing is written", () => {
  test("over a change that the page has not seen", async () => {
    const { path, file, revision, onDisk } = await opened("old");
    fs.writeFileSync(path, "theirs");
    expect(await file.write("mine", revision)).toMatchObject({ isWritten: false, snapshot: { text: "theirs" } });
    expect(onDisk()).toBe("theirs");
  });

  test("over a change that comes in the middle of the write", async () => {
    const check = (text) => text === "mine" && fs.writeFileSync(path, "theirs");
    const { path, edit, onDisk, listing } = await opened("old", { check });
    expect(await edit("mine")).toMatchObject({ isWritten: false, snapshot: { text: "theirs" } });
    expect([onDisk(), listing()]).toEqual(["theirs", ["a.wnd"]]);
  });

  test("to a read-only file", async () => {
    const { path, edit, onDisk } = await opened("old");
    fs.chmodSync(path, 0o444);
    expect(await edit("new")).toMatchObject({ refusal: "it is read-only", snapshot: { isReadOnly: true } });
    expect(onDisk()).toBe("old");
  });

  test("to a folder that has gone", async () => {
    const { path, edit } = await opened("old");
    fs.rmSync(dirname(path), { recursive: true });
    expect(await edit("new")).toMatchObject({ refusal: "no such file or directory" });
  });

  test.each([
    [Buffer.from([...Buffer.from("a\r\n😀"), 0xe9, 0x21]), "line 2, column 2 is not valid UTF-8"],
    [Buffer.from([0x61, 0xef, 0xbf]), "line 1, column 2 is not valid UTF-8"],
    [utf16("a\nb\ud800c"), "line 2, column 2 is not valid UTF-16LE"],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "it is UTF-32"],
  ])("over a file that cannot be decoded, whose fault is named (%#)", async (bytes, fault) => {
    const { path, edit } = await opened(bytes);
    expect(await edit("new")).toMatchObject({ isWritten: false, snapshot: { fault: expect.stringContaining(fault) } });
    expect(fs.readFileSync(path)).toEqual(bytes);
  });
});
