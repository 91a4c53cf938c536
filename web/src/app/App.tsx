import type { ReadonlySignal } from "@preact/signals";
import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { Size } from "../cases/Size.js";
import { BriefDock } from "../cases/TestsPane.js";
import { DebugBar } from "../debugger/DebugBar.js";
import { EditorPane } from "../editing/EditorPane.js";
import { Palette } from "../editing/Palette.js";
import { prefer, preferences } from "../storage/preferences.js";
import { TourDock } from "../tour/Dock.js";
import { CommandButton } from "../ui/commands.js";
import { dialog } from "../ui/dialogs.js";
import { Splitter } from "../ui/Splitter.js";
import { Toasts } from "../ui/Toasts.js";
import { DIALOGS } from "./dialog-table.js";
import { Header } from "./Header.js";
import { Panes } from "./Panes.js";
import type { Page } from "./page.js";
import { PhoneLayout } from "./phone-layout.js";

function Overlays(page: Page): JSX.Element {
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open ? <Open {...page} /> : <Toasts />;
}

export function App({ current }: { current: ReadonlySignal<Page> }): JSX.Element {
  const page = current.value;
  const { tab, editor, language, debug, commands } = page;
  const phone = useMemo(() => new PhoneLayout(page.run), [page.run]);
  useLayoutEffect(() => phone.follow(), [phone]);
  const { sideWidth, showsTicks, liveRun } = preferences.value;
  return (
    <>
      <Header {...page} />
      <TourDock tab={tab} editor={editor} start={commands.tour} />
      <BriefDock key={page.run} {...page} />
      <main class={phone.view.value} style={{ "--side-width": `${sideWidth}px` }}>
        <EditorPane editor={editor} commandList={page.commandList}>
          <Size key={page.live} {...page} />
          {editor.grid && (
            <CommandButton
              command={commands.ticks}
              class="ticks"
              aria-pressed={showsTicks}
              disabled={!liveRun}
              keepsFocus
            >
              Ticks
            </CommandButton>
          )}
          <CommandButton command={commands.menu} class="menu" aria-label="Commands" aria-haspopup="dialog">
            ···
          </CommandButton>
        </EditorPane>
        <Palette editor={editor} language={language} />
        <Splitter
          label="Width of the side panes"
          axis="x"
          sign={-1}
          size={sideWidth}
          least={240}
          most={1200}
          onResize={(size) => prefer({ sideWidth: size })}
        />
        {/* These start afresh with each run, so that nothing typed or chosen in them outlives its program. */}
        <Fragment key={page.run}>
          <Panes {...page} phone={phone} />
          <DebugBar debug={debug} live={page.live} commands={commands} />
        </Fragment>
        <Overlays {...page} />
      </main>
    </>
  );
}
