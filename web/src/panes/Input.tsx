import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ProgramDocument } from "../document/document.js";
import { isText, toBytes } from "../program/bytes.js";
import type { Run } from "../run/run.js";
import { textPieces, type Unit } from "../streams/pieces.js";
import { keepFocus } from "../ui/commands.js";
import { plural } from "../ui/format.js";
import { notify } from "../ui/notices.js";
import { HexButton } from "./HexButton.js";
import { InputBox, isCut } from "./InputBox.js";
import { asInBox } from "./line-ends.js";

const PLACEHOLDERS = {
  text: ["Type input now, or when the program asks.", "The program asks for input. Enter sends a line."],
  hex: ["Type bytes, such as 61 0d 0a ff.", "The program asks for input. Enter sends these bytes."],
} as const;

const unitsOf = (text: string): Unit[] =>
  textPieces({ from: 0, bytes: toBytes(text) }).flatMap((piece) => piece.units());

const endOf = (whole: string): string =>
  unitsOf([...whole.slice(-160)].slice(-79).join(""))
    .map(({ text, label }) => (label ? ` ${label} ` : text === "\n" ? " ↵ " : text))
    .join("");

/** A text box cannot mark what is invisible in it, so the header names the first few such characters. */
function invisibleIn(text: string): string {
  const unusual = text.replace(/[ -~\n]{2,}/g, " ");
  const labels = new Set(unitsOf(unusual).flatMap(({ label }) => label ?? []));
  return [...labels].slice(0, 3).join(", ");
}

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
  const value = prompting ? line.value : stdin;
  const [wantsHex, setWantsHex] = useState(false);
  const isBinary = useMemo(() => !isText(value), [value]);
  const hex = wantsHex || isBinary;
  const cut = useMemo(() => isCut(value, hex), [value, hex]);
  const size = useMemo(
    () => (hex ? plural(toBytes(value).length, "byte") : plural(value.length, "character")),
    [value, hex],
  );
  const invisible = useMemo(() => (hex || cut ? "" : invisibleIn(value)), [value, hex, cut]);
  useLayoutEffect(() => {
    if (waiting) box.current?.focus();
  }, [waiting]);
  useLayoutEffect(() => {
    if (prompting) return () => void (document.activeElement === box.current && onPromptClosed());
    return undefined;
  }, [prompting]);

  const send = (ending: string, ended: boolean): void => {
    if (box.current?.getAttribute("aria-invalid") === "true") return;
    run.answer({ text: line.value + ending, ended });
    line.value = "";
  };
  const onChange = (next: string): void => {
    // Otherwise the box would turn to text as soon as the last byte that is not UTF-8 was deleted.
    setWantsHex(hex);
    if (prompting) line.value = next;
    else doc.change({ stdin: next });
  };
  const onPastedReturns = (): void =>
    notify("Kept the carriage returns (CR) in what you pasted.", {
      name: "Use line feeds",
      run: () => onChange(asInBox(prompting ? line.peek() : doc.program.peek().stdin)),
    });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
    // In an empty box, a stray Enter would make a line feed the whole input, and no run would ask again.
    if (prompting || stdin === "") event.preventDefault();
    if (prompting) send(hex ? "" : "\n", false);
  };
  const facts = [
    answers.text !== "" && `sent: ${endOf(answers.text)}`,
    answers.ended && "input ended",
    !prompting && line.value !== "" && `not sent: ${endOf(line.value)}`,
    (cut || stdin !== "") && `${cut ? "the start of " : ""}${size}`,
    invisible !== "" && `with ${invisible}`,
  ];
  return (
    <div class={`card pane stdin ${waiting ? "asking" : ""}`}>
      <div class="pane-head">
        <h2>stdin</h2>
        <span class="typed">{facts.filter(Boolean).join(" · ")}</span>
        {(cut || stdin !== "") && (
          <button type="button" class="link" onClick={() => (prompting ? onChange("") : clear(doc))}>
            Clear
          </button>
        )}
        {prompting && (
          <button type="button" class="link" onMouseDown={keepFocus} onClick={() => send("", true)}>
            End input
          </button>
        )}
        <HexButton
          of="input"
          pressed={hex}
          locked={isBinary ? "This input is not UTF-8, so it cannot be shown as text" : undefined}
          onClick={() => {
            setWantsHex(!hex);
            if (prompting) box.current?.focus();
          }}
        />
      </div>
      <InputBox
        box={box}
        value={value}
        hex={hex}
        placeholder={PLACEHOLDERS[hex ? "hex" : "text"][prompting ? 1 : 0]}
        onChange={onChange}
        onPastedReturns={onPastedReturns}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
