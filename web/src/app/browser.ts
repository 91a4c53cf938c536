// Makes the tab, from what a browser has: its history, its storage, its workers, and its other tabs.
import examples from "virtual:examples/openers";
import { loadActions } from "../cases/load.js";
import { speed } from "../debugger/debugger.js";
import { Workspace } from "../document/workspace.js";
import { languages, maxMemory, newClient } from "../engine/browser.js";
import { SHOWN_BYTES } from "../panes/Output.js";
import { downloadDamaged } from "../programs/files.js";
import { framePace } from "../run/pace.js";
import { Handover, VERSION_1_PREFIX } from "../storage/handover.js";
import { lastOpen } from "../storage/last-open.js";
import { progress } from "../storage/progress.js";
import { Store } from "../storage/store.js";
import type { History, HistoryEntry } from "../tab/address.js";
import { Tab } from "../tab/tab.js";
import { coalesce } from "../ui/coalesce.js";
import { plural } from "../ui/format.js";
import { notify, raiseAlert } from "../ui/notices.js";

const writeHistory =
  (method: "pushState" | "replaceState") =>
  ({ fragment, reference }: HistoryEntry): boolean => {
    try {
      history[method](reference, "", location.pathname + location.search + fragment);
      return true;
    } catch {
      return false;
    }
  };

const browserHistory: History = {
  current: () => ({ fragment: location.hash, reference: history.state?.program ? history.state : undefined }),
  push: writeHistory("pushState"),
  replace: writeHistory("replaceState"),
};

/** `prepare` may add a document to the workspace, before the tab chooses one to open. */
export async function startTab(prepare?: (workspace: Workspace) => Promise<void>): Promise<Tab> {
  const otherTabs = new BroadcastChannel("windrose");
  const workspace = new Workspace({
    store: new Store(),
    handover: new Handover(() => localStorage),
    languages,
    onChange: () => otherTabs.postMessage("changed"),
    onConflict: (original, copy) => notify(`Another tab changed ${original}, so this version is saved as ${copy}.`),
  });
  const catchUp = coalesce(async () => {
    const damaged = await workspace.catchUp();
    if (damaged === 0) return;
    raiseAlert(
      `${plural(damaged, "saved program")} in this browser could not be read. My programs keeps the text aside.`,
      {
        offer: { name: "Download", run: downloadDamaged },
      },
    );
  });
  otherTabs.onmessage = coalesce(() => workspace.refresh());
  // A page that comes back from the browser's cache has missed what other tabs said meanwhile.
  addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
  addEventListener("storage", ({ key, newValue }) => {
    if (key === progress.key) progress.reload();
    else if (key?.startsWith(VERSION_1_PREFIX) && newValue !== null) void catchUp();
  });
  await catchUp();
  await prepare?.(workspace);

  const run = { engine: newClient("run"), pace: framePace(speed), outputBytes: SHOWN_BYTES, maxMemory };
  const checkTests = async (text: string): Promise<unknown> => (await loadActions()).checkTests(text);
  const tab = new Tab({ workspace, history: browserHistory, languages, examples, run, lastOpen, checkTests });
  // This is also fired when only the fragment changes, as when a link is pasted.
  addEventListener("popstate", () => tab.arrive());
  // A first arrival that a second one overtakes opens nothing.
  do await tab.arrive();
  while (!tab.opened.peek());
  return tab;
}
