import { type ReadonlySignal, useComputed, useSignal, useSignalEffect } from "@preact/signals";
import { Fragment, type JSX } from "preact";
import { DebugBar, focusStep } from "../debugger/DebugBar.js";
import { Pointers } from "../debugger/Pointers.js";
import { EditorPane } from "../editing/EditorPane.js";
import { Palette } from "../editing/Palette.js";
import { Input } from "../panes/Input.js";
import { Output } from "../panes/Output.js";
import { lengthOf } from "../run/excerpt.js";
import { prefer, preferences } from "../storage/preferences.js";
import { TourDock } from "../tour/Dock.js";
import { CommandButton } from "../ui/commands.js";
import { dialog } from "../ui/dialogs.js";
import { Splitter } from "../ui/Splitter.js";
import { Toasts } from "../ui/Toasts.js";
import { DIALOGS } from "./dialog-table.js";
import { Header } from "./Header.js";
import type { Page } from "./page.js";

const TABS = ["Pointers", "stdin", "stderr"];

/** On a phone there is room for stdout and one other pane, which follows what the run needs. */
function Panes({ doc, run, debug }: Page): JSX.Element {
  const tab = useSignal("Pointers");
  const hasErrors = useComputed(() => lengthOf(run.shown.value?.stderr) > 0);
  const isWaiting = useComputed(() => run.phase.value === "waiting");
  // Not the editor, where the rest of an answer would overwrite the program.
  const onPromptClosed = (): void =>
    run.debugging.peek() ? focusStep() : document.querySelector<HTMLElement>(".stdout [role=log]")?.focus();
  useSignalEffect(() => {
    if (isWaiting.value) tab.value = "stdin";
    else if (run.debugging.value) tab.value = "Pointers";
    else if (hasErrors.value) tab.value = "stderr";
  });
  const { pointersHeight } = preferences.value;
  return (
    <div class="panes" data-tab={tab.value} style={{ "--pointers-height": `${pointersHeight}px` }}>
      <Pointers debug={debug} />
      <Splitter
        label="Height of the pointers"
        axis="y"
        sign={1}
        size={pointersHeight}
        least={60}
        most={1200}
        onResize={(size) => prefer({ pointersHeight: size })}
      />
      <Output name="stdout" run={run} hint="What the program prints appears here." />
      <div class="tabs narrow">
        {TABS.map((name) => (
          <button
            key={name}
            type="button"
            class="quiet"
            aria-pressed={tab.value === name}
            onClick={() => (tab.value = name)}
          >
            {name}
          </button>
        ))}
      </div>
      <Output name="stderr" run={run} hint="Warnings and traps appear here." />
      <Input doc={doc} run={run} onPromptClosed={onPromptClosed} />
    </div>
  );
}

function Overlays(page: Page): JSX.Element {
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open ? <Open {...page} /> : <Toasts />;
}

export function App({ current }: { current: ReadonlySignal<Page> }): JSX.Element {
  const page = current.value;
  const { tab, editor, language, debug, commands } = page;
  const { sideWidth } = preferences.value;
  return (
    <>
      <Header {...page} />
      <TourDock tab={tab} editor={editor} start={commands.tour} />
      <main style={{ "--side-width": `${sideWidth}px` }}>
        <EditorPane editor={editor} commandList={page.commandList}>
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
          <Panes {...page} />
          <DebugBar debug={debug} commands={commands} />
        </Fragment>
        <Overlays {...page} />
      </main>
    </>
  );
}
