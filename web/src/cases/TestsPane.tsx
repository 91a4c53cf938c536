// The parts of the test bench that a program without tests has too. The rest is loaded for the first test.
import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { Editor } from "../editor/editor.js";
import type { LiveRun } from "../run/live.js";
import type { Opened, Tab } from "../tab/tab.js";
import { type Command, CommandButton } from "../ui/commands.js";
import { lazy } from "../ui/lazy.js";
import { Size } from "./Size.js";

export interface TestsProps extends Opened {
  readonly tab: Tab;
  readonly editor: Editor;
  readonly live: LiveRun;
  readonly commands: Record<"keepTest" | "addTest" | "downloadTests" | "challenge" | "scores" | "puzzles", Command>;
}

const load = () => import("./Tests.js");
const TestList = lazy(async () => (await load()).TestList);
const TestStatus = lazy(async () => (await load()).TestStatus);
const Brief = lazy(async () => (await load()).Brief);

const useHasTests = ({ doc }: TestsProps): boolean => useComputed(() => doc.program.value.tests !== "").value;

export function TestsPane(props: TestsProps): JSX.Element {
  const hasTests = useHasTests(props);
  return (
    <section class="card pane tests" aria-label="Tests">
      <div class="pane-head">
        <h2>Tests</h2>
        {hasTests && <TestStatus {...props} />}
        {/* A phone's status bar has no room for it. */}
        <div class="narrow">
          <Size {...props} />
        </div>
        <CommandButton command={props.commands.addTest} class="link" aria-label="Add a test">
          Add
        </CommandButton>
        <CommandButton command={props.commands.keepTest} class="link" keepsFocus />
      </div>
      {hasTests && <TestList {...props} />}
    </section>
  );
}

/** The place under the header for a puzzle's or a challenge's statement. */
export const BriefDock = (props: TestsProps): JSX.Element | null => (useHasTests(props) ? <Brief {...props} /> : null);
