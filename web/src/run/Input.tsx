import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { plural } from "../ui/format.js";
import { configure, settings } from "../workspace/workspace.js";
import { run } from "./controller.js";
import { mostShown } from "./layout.js";

const START_OF_LONG_INPUT = 1000;

/** Before a run it holds the whole input. Once a run has asked, it holds the next line, which belongs to that run alone. */
export function Input(): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const line = useSignal("");
  const phase = run.phase.value;
  const waiting = phase === "waiting";
  const prompting = waiting || (phase === "running" && run.typed.value !== "");
  const { stdin } = settings.value;
  const isCut = !prompting && stdin.length > mostShown(stdin);
  useLayoutEffect(() => {
    if (waiting) box.current?.focus();
  }, [waiting]);
  useLayoutEffect(() => {
    if (!prompting) line.value = "";
  }, [prompting]);

  const send = (ending: string, last: boolean): void => {
    run.send(line.value + ending, last);
    line.value = "";
  };
  const onInput = ({ currentTarget: { value } }: { currentTarget: HTMLTextAreaElement }): void => {
    if (prompting) line.value = value;
    else configure({ stdin: value });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!prompting || event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing)
      return;
    event.preventDefault();
    send("\n", false);
  };
  return (
    <div class={`card pane stdin ${waiting ? "asking" : ""}`}>
      <div class="pane-head">
        <h2>stdin</h2>
        {run.typed.value !== "" && (
          <span class="typed">sent: {run.typed.value.slice(-80).replaceAll("\n", " ↵ ")}</span>
        )}
        {isCut && (
          <>
            <span>the start of {plural(stdin.length, "character")}</span>
            <button type="button" class="link" onClick={() => configure({ stdin: "" })}>
              Clear
            </button>
          </>
        )}
        {prompting && (
          <button type="button" class="link" onClick={() => send("", true)}>
            End input
          </button>
        )}
      </div>
      <textarea
        ref={box}
        aria-label="stdin"
        rows={1}
        spellcheck={false}
        autocapitalize="off"
        placeholder={
          prompting ? "The program asks for input. Enter sends a line." : "Type input now, or when the program asks."
        }
        value={prompting ? line.value : isCut ? stdin.slice(0, START_OF_LONG_INPUT) : stdin}
        readOnly={isCut}
        onInput={onInput}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
