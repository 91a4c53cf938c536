import { expect, test } from "vitest";
import { engine } from "../engine/workers.test.helper.js";
import { readLink } from "../links/link.js";
import { EXAMPLE, TestBrowser } from "./browser.test.helper.js";

const linkTo = (source, rest = "") => `#s=${Buffer.from(source).toString("base64url")}${rest}`;

test("Share, change the input and the seed, reload and type: the saved settings stay", async () => {
  const browser = new TestBrowser();
  const tab = await browser.openTab();
  await tab.write("&&+.@", { stdin: "1 2" });
  tab.run.goTo(2);
  await tab.share();
  tab.doc.change({ stdin: "3 4", seed: "9" });
  expect(tab.fragment).toBe("");
  await tab.reload();
  tab.doc.change({ source: "&&*.@" });
  await browser.settle();
  expect((await browser.store.readAll()).map(({ contents }) => contents[0])).toMatchObject([
    { stdin: "3 4", seed: "9" },
  ]);
});

test("a reloaded link gives its drawn seed and its answers to the run, never to the saved program", async () => {
  const tab = await new TestBrowser().openTab();
  await tab.write("&.~");
  tab.run.goTo(3);
  await tab.run.settled();
  tab.run.answer({ text: "5\n", ended: true });
  await tab.run.settled();
  const [{ seed }, id] = [tab.run.state.value.subject, tab.doc.id.value];
  await tab.share();
  await tab.reload();
  await tab.run.settled();
  expect(tab.run.state.value).toMatchObject({ subject: { seed }, shown: { tick: 3 }, answers: { text: "5\n" } });
  expect([tab.doc.id.value, tab.doc.status.value, tab.program.seed, tab.program.stdin]).toEqual([id, "saved", "", ""]);
});

test("a link that no longer describes its program opens as a visit", async () => {
  const browser = new TestBrowser();
  const [first, second] = [await browser.openTab(), await browser.openTab()];
  await first.write("1.@");
  await first.share();
  await second.tab.openSaved(first.doc.reference.value);
  second.doc.change({ source: "2.@" });
  await browser.settle();
  await first.reload();
  expect([first.program.source, first.doc.status.value]).toEqual(["1.@", "link"]);
  expect(await browser.listing()).toEqual(["untitled 2.@"]);
});

test("Back and Forward go through links, examples and saved programs, with what was typed into them", async () => {
  const tab = await new TestBrowser().openTab();
  await tab.write("1.@");
  await tab.follow(linkTo("&.@"));
  tab.doc.change({ stdin: "5" });
  await tab.tab.openExample(EXAMPLE);
  await tab.reload();
  const seen = [];
  for (const by of [-1, -1, 1, 1]) {
    await tab.go(by);
    seen.push(`${tab.program.source} ${tab.program.stdin}`);
  }
  expect(seen).toEqual(["&.@ 5", "1.@ ", "&.@ 5", "1.2.@ "]);
});

test("a link with a tick follows the run, and a link without one stays as it is", async () => {
  const browser = new TestBrowser();
  const [moment, plain] = [
    await browser.openTab(linkTo("123@", "&tick=1")),
    await browser.openTab(linkTo("123@", "&bpm=9")),
  ];
  for (const { run } of [moment, plain]) run.step();
  await expect.poll(async () => (await readLink(moment.fragment, engine.languages)).tick).toBe(2);
  expect(plain.fragment).toBe(linkTo("123@", "&bpm=9"));
});

test("a damaged link leaves the program and its run alone", async () => {
  const tab = await new TestBrowser().openTab(linkTo("123@", "&tick=2"));
  const { run } = tab;
  await tab.follow("#z=AAAA");
  expect(tab.tab.error.value.reason).toMatch(/cut short/);
  expect(tab.run).toBe(run);
});

test("the language picker returns to the same document, and not to one in the bin", async () => {
  const tab = await new TestBrowser().openTab();
  await tab.write("1.@");
  const { doc } = tab;
  await tab.tab.switchLanguage("wierd");
  await tab.tab.switchLanguage("windy");
  expect(tab.doc).toBe(doc);
  await tab.tab.switchLanguage("wierd");
  await tab.tab.delete(doc.id.value);
  await tab.tab.switchLanguage("windy");
  expect(tab.program.name).toBe("example");
});

test("End input in one's own link serves one run, and an empty input in another's link serves all", async () => {
  const browser = new TestBrowser();
  const [own, visit] = [await browser.openTab(), await browser.openTab(linkTo("&.@", "&in="))];
  await own.write("&.@");
  own.run.start();
  own.run.answer({ text: "", ended: true });
  await own.share();
  await own.reload();
  const phases = [];
  for (const { run } of [own, own, visit, visit]) {
    run.start();
    await run.settled();
    phases.push(run.phase.value);
  }
  expect(phases).toEqual(["ended", "waiting", "ended", "ended"]);
});
