import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ProgramDocument } from "../document/document.js";
import type { Run } from "../run/run.js";
import { plural } from "../ui/format.js";
import { notify } from "../ui/notices.js";
import { mostShown } from "./layout.js";

const START_OF_LONG_INPUT = 1000;

const endOf = (text: string): string => text.slice(-80).replaceAll("\n", " ↵ ");

function clear(doc: ProgramDocument): void {
  const { stdin } = doc.program.peek();
  doc.change({ stdin: "" });
  notify("Cleared the input.", { name: "Undo", run: () => doc.change({ stdin }) });
}

interface Props {
  readonly doc: ProgramDocument;
  readonly run: Run;
  /** The run asks for no more, so the box has to give up the focus: what is typed next would be saved as the input. */
  onPromptClosed(): void;
}

/** Before a run it holds the whole input. Once a run has asked, it holds the next line, which belongs to that run alone. */
export function Input({ doc, run, onPromptClosed }: Props): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  /** It outlasts Stop, and is offered again at the next prompt. */
  const line = useSignal("");
  const stdin = useComputed(() => doc.program.value.stdin).value;
  const answers = run.answers.value;
  const waiting = run.phase.value === "waiting";
  const prompting = useComputed(() => {
    const { phase, goal, answers } = run.state.value;
    // Between two prompts the run is under way, and a line may be typed ahead.
    return phase === "waiting" || (goal !== undefined && !goal.silent && answers.text !== "" && !answers.ended);
  }).value;
  const isCut = !prompting && stdin.length > mostShown(stdin);
  useLayoutEffect(() => {
    if (waiting) box.current?.focus();
  }, [waiting]);
  useLayoutEffect(() => {
    if (prompting) return () => void (document.activeElement === box.current && onPromptClosed());
    return undefined;
  }, [prompting]);

  const send = (ending: string, ended: boolean): void => {
    run.answer({ text: line.value + ending, ended });
    line.value = "";
  };
  const onInput = ({ currentTarget: { value } }: { currentTarget: HTMLTextAreaElement }): void => {
    if (prompting) line.value = value;
    else doc.change({ stdin: value });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    // In an empty box, a stray Enter would make a line feed the whole input, and no run would ask again.
    if (prompting || stdin === "") event.preventDefault();
    if (prompting) send("\n", false);
  };
  const facts = [
    answers.text !== "" && `sent: ${endOf(answers.text)}`,
    answers.ended && "input ended",
    !prompting && line.value !== "" && `not sent: ${endOf(line.value)}`,
    stdin !== "" && `${isCut ? "the start of " : ""}${plural(stdin.length, "character")}`,
  ];
  return (
    <div class={`card pane stdin ${waiting ? "asking" : ""}`}>
      <div class="pane-head">
        <h2>stdin</h2>
        <span class="typed">{facts.filter(Boolean).join(" · ")}</span>
        {stdin !== "" && (
          <button type="button" class="link" onClick={() => clear(doc)}>
            Clear
          </button>
        )}
        {prompting && (
          <button
            type="button"
            class="link"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => send("", true)}
          >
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
