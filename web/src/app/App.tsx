import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { DebugBar } from "../debugger/DebugBar.js";
import { Pointers } from "../debugger/Pointers.js";
import { run } from "../run/controller.js";
import { Input } from "../run/Input.js";
import { Output } from "../run/Output.js";
import { prefer, preferences } from "../storage/preferences.js";
import { TourDock } from "../tour/Dock.js";
import { dialog } from "../ui/dialogs.js";
import { Splitter } from "../ui/Splitter.js";
import { Toasts } from "../ui/Toasts.js";
import { EditorPane } from "../workspace/EditorPane.js";
import { Palette } from "../workspace/Palette.js";
import { DIALOGS } from "./dialog-table.js";
import { Header } from "./Header.js";

const TABS = ["Pointers", "stdin", "stderr"];

/** On a phone there is room for stdout and one other pane, which follows what the run needs. */
function Panes(): JSX.Element {
  const tab = useSignal("Pointers");
  useSignalEffect(() => {
    if (run.phase.value === "waiting") tab.value = "stdin";
    else if (run.debugging.value) tab.value = "Pointers";
    else if (run.stderr.length.value > 0) tab.value = "stderr";
  });
  const { pointersHeight } = preferences.value;
  return (
    <div class="panes" data-tab={tab.value} style={{ "--pointers-height": `${pointersHeight}px` }}>
      <Pointers />
      <Splitter
        label="Height of the pointers"
        axis="y"
        sign={1}
        size={pointersHeight}
        least={60}
        most={1200}
        onResize={(size) => prefer({ pointersHeight: size })}
      />
      <Output name="stdout" stream={run.stdout} hint="What the program prints appears here." />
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
      <Output name="stderr" stream={run.stderr} hint="Warnings and traps appear here." />
      <Input />
    </div>
  );
}

function Overlays(): JSX.Element {
  const Open = dialog.value ? DIALOGS[dialog.value] : Toasts;
  return <Open />;
}

export function App(): JSX.Element {
  const { sideWidth } = preferences.value;
  return (
    <>
      <Header />
      <TourDock />
      <main style={{ "--side-width": `${sideWidth}px` }}>
        <EditorPane />
        <Palette />
        <Splitter
          label="Width of the side panes"
          axis="x"
          sign={-1}
          size={sideWidth}
          least={240}
          most={1200}
          onResize={(size) => prefer({ sideWidth: size })}
        />
        <Panes />
        <DebugBar />
        <Overlays />
      </main>
    </>
  );
}
