import type { JSX } from "preact";
import { withTests } from "../cases/load.js";
import { TestsPane } from "../cases/TestsPane.js";
import { focusStep } from "../debugger/DebugBar.js";
import { Pointers } from "../debugger/Pointers.js";
import { CellPane } from "../live/CellPane.js";
import { Input } from "../panes/Input.js";
import { Output } from "../panes/Output.js";
import { prefer, preferences } from "../storage/preferences.js";
import { Splitter } from "../ui/Splitter.js";
import type { Page } from "./page.js";
import { type PhoneLayout, TABS } from "./phone-layout.js";

type Props = Page & { readonly phone: PhoneLayout };

/** A phone shows one pane at a time. In the debugger, the last button leads to its other view. */
function Tabs({ phone, run, editor }: Props): JSX.Element {
  const view = phone.view.value;
  const switchView = (): void => {
    if (view === "editing") phone.view.value = "stepping";
    else {
      phone.edit();
      editor.focus();
    }
  };
  return (
    <div class="tabs">
      {TABS[view].map((name) => (
        <button
          key={name}
          type="button"
          class={name === "stderr" && phone.hasErrors.value ? "quiet marked" : "quiet"}
          aria-pressed={phone.pane.value === name}
          onClick={() => phone.choose(name)}
        >
          {name}
        </button>
      ))}
      {run.debugging.value && (
        <button type="button" class="other-view" onClick={switchView}>
          {view === "editing" ? "Pointers" : "Edit"}
        </button>
      )}
    </div>
  );
}

export function Panes(props: Props): JSX.Element {
  const { doc, run, live, language, debug, phone } = props;
  // Not the editor, where the rest of an answer would overwrite the program.
  const onPromptClosed = (): void =>
    run.debugging.peek() ? focusStep() : document.querySelector<HTMLElement>(".stdout [role=log]")?.focus();
  const pin = (pointers: readonly number[]): unknown =>
    withTests((tests) => tests.pinMeeting(doc, run, pointers, live.result.peek()?.snapshot?.drew ?? false));
  const { pointersHeight } = preferences.value;
  return (
    <div class="panes" data-pane={phone.pane.value} style={{ "--pointers-height": `${pointersHeight}px` }}>
      <Tabs {...props} />
      {run.debugging.value && <Pointers debug={debug} language={language} />}
      <CellPane debug={debug} live={live} language={language} pin={pin} />
      <Splitter
        label="Height of the upper panes"
        axis="y"
        sign={1}
        size={pointersHeight}
        least={60}
        most={1200}
        onResize={(size) => prefer({ pointersHeight: size })}
      />
      <Output name="stdout" run={run} live={live} hint="What the program prints appears here." />
      <Output name="stderr" run={run} live={live} hint="Warnings and traps appear here." />
      <Input doc={doc} run={run} onPromptClosed={onPromptClosed} />
      <TestsPane {...props} />
    </div>
  );
}
