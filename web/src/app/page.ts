// All that the views are handed: the open document and its run, with an editor, a debugger and commands for them.

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { commandsOf } from "../commands/table.js";
import { Debugger } from "../debugger/debugger.js";
import { attachOverlay } from "../debugger/overlay.js";
import { editorOf, leaveEditor } from "../editing/editors.js";
import type { Editor } from "../editor/editor.js";
import { newClient } from "../engine/browser.js";
import { attachLive } from "../live/overlay.js";
import { LiveRun } from "../run/live.js";
import { preferences } from "../storage/preferences.js";
import type { Opened, Tab } from "../tab/tab.js";
import { closeDialog, dialog } from "../ui/dialogs.js";
import { notice } from "../ui/notices.js";
import { attachRerouter } from "./rerouter.js";

export interface Page extends Opened, ReturnType<typeof commandsOf> {
  readonly tab: Tab;
  readonly editor: Editor;
  readonly debug: Debugger;
  readonly live: LiveRun;
}

export function startPage(tab: Tab): ReadonlySignal<Page> {
  const liveEngine = newClient("live run");
  const isLiveOn = computed(() => preferences.value.liveRun);
  let detach = (): void => {};
  const pageOf = (opened: Opened, last?: Page): Page => {
    const editor = editorOf(opened.doc, opened.language);
    const debug = last?.run === opened.run ? last.debug : new Debugger(opened.run, editor);
    const live = new LiveRun(opened.run, liveEngine, isLiveOn);
    attachRerouter(debug, live);
    const detachers = [attachOverlay(debug), attachLive(debug, live), () => live.close()];
    detach = () => {
      for (const each of detachers) each();
    };
    return { ...opened, ...commandsOf(tab, opened, debug), tab, editor, debug, live };
  };
  const page = signal(pageOf(tab.opened.peek()));
  tab.opened.subscribe((opened) => {
    const last = page.peek();
    if (opened.address === last.address) return;
    batch(() => {
      detach();
      if (opened.doc !== last.doc) leaveEditor(last.doc);
      // What was said or offered about the last program must not be taken to be about this one.
      notice.value = undefined;
      if (dialog.peek() && dialog.peek() !== "programs" && dialog.peek() !== "examples") closeDialog();
      page.value = pageOf(opened, last);
    });
  });

  /** Says whether everything would survive if the tab closed now. */
  const prepareToClose = (): boolean => {
    page.peek().editor.flushKeys();
    page.peek().address.flush();
    return tab.workspace.handOver();
  };
  document.addEventListener("visibilitychange", () => page.peek().editor.flushKeys());
  addEventListener("pagehide", prepareToClose);
  addEventListener("beforeunload", (event) => prepareToClose() || event.preventDefault());

  // Some browsers ask the visitor about this, so it waits until there is work to keep.
  tab.workspace.hasSaved.subscribe((hasSaved) => hasSaved && navigator.storage?.persist());
  return page;
}
