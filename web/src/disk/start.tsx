// Joins the open file to the browser. Only a page that `windy open` has served loads this.
import type { ReadonlySignal } from "@preact/signals";
import { render } from "preact";
import type { ProgramDocument } from "../document/document.js";
import type { Workspace } from "../document/workspace.js";
import type { Editor } from "../editor/editor.js";
import type { Tab } from "../tab/tab.js";
import { nameOfKey } from "../ui/keys.js";
import { notify } from "../ui/notices.js";
import { FileBar } from "./FileBar.js";
import { OpenFile } from "./open-file.js";
import type { About, Part, RemoteFile } from "./protocol.js";

type Page = ReadonlySignal<{ readonly tab: Tab; readonly doc: ProgramDocument; readonly editor: Editor }>;

const POLL_MILLISECONDS = 200;
const DISCONNECTED_POLL_MILLISECONDS = 2000;
/** A command that has been suspended with Ctrl+Z takes requests, but answers none. */
const LONGEST_WAIT_MILLISECONDS = 5000;

async function ask<T>(address: string, init?: RequestInit): Promise<T> {
  const response = await fetch(address, { ...init, signal: AbortSignal.timeout(LONGEST_WAIT_MILLISECONDS) });
  if (!response.ok) throw new Error("windy open has been started again, at another address");
  return response.json();
}

const remoteOf = (part: Part): RemoteFile => ({
  read: (revision) => ask(`${part}?${new URLSearchParams({ revision })}`),
  write: (body, revision) => ask(`${part}?${new URLSearchParams({ revision })}`, { method: "PUT", body }),
});

const isDisconnected = (file: OpenFile): boolean => file.texts.source.state.peek() === "disconnected";

async function poll(file: OpenFile): Promise<void> {
  await file.sync();
  setTimeout(() => poll(file), isDisconnected(file) ? DISCONNECTED_POLL_MILLISECONDS : POLL_MILLISECONDS);
}

/** A restarted command has a new token. The first tab to be given its address passes that on to those left behind. */
function followRestarts(file: OpenFile): void {
  const channel = new BroadcastChannel(`windrose.file.${file.about.id}`);
  channel.onmessage = ({ data: path }) => {
    if (path !== location.pathname && file.handOver()) location.replace(path);
  };
  channel.postMessage(location.pathname);
}

/** Fingers that press Ctrl+S out of habit should not be handed a copy to download. */
function answerSaveKey(file: OpenFile, page: Page): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (nameOfKey(event) !== "<Mod-s>" || page.peek().doc !== file.doc || file.troubled.peek()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    notify(`Edits are written to ${file.about.fileNames.source} as you type.`);
  };
  addEventListener("keydown", onKeyDown, { capture: true });
}

function show(file: OpenFile, page: Page): void {
  if (file.start(() => page.peek().editor.flushKeys())) notify("The page has brought back your unsaved changes.");
  void poll(file);
  // The browser slows the timers of a hidden tab to as little as one a minute.
  document.addEventListener("visibilitychange", () => file.sync());
  addEventListener("pagehide", () => file.handOver());
  addEventListener("beforeunload", (event) => file.handOver() || event.preventDefault());
  followRestarts(file);
  answerSaveKey(file, page);
  document.title = `${file.about.fileNames.source} · Windrose`;
  render(<FileBar file={file} tab={page.peek().tab} />, document.body.appendChild(document.createElement("footer")));
}

/** `open` comes before the tab opens anything, and `show` before the page's own keys are set up. */
export async function connect(): Promise<{ open(workspace: Workspace): Promise<void>; show(page: Page): void }> {
  const about = await ask<About>("about");
  const remotes = { source: remoteOf("source"), tests: remoteOf("tests") };
  let file: OpenFile;
  return {
    async open(workspace) {
      file = await OpenFile.load({ about, remotes, workspace, storage: () => localStorage });
      // An entry of the history that has no record yet is the address as it was printed, which means the file.
      if (!history.state) history.replaceState({ program: about.id }, "");
    },
    show: (page) => show(file, page),
  };
}
