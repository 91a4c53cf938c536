// What an open test shows: why it fails, and its fields to edit.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Case, Verdict } from "windrose-lang";
import { fromBytes, isText } from "../program/bytes.js";
import { keepFocus } from "../ui/commands.js";
import { notify } from "../ui/notices.js";
import { attempt } from "./actions.js";
import type { TestBench } from "./bench.js";
import { debugTest, showTest } from "./choose.js";
import { differenceOf, type Side, speltStart, trimmed } from "./difference.js";
import { expectedOf, inputOf, withExpected, withInput } from "./file.js";
import type { TestsProps } from "./TestsPane.js";

type Props = TestsProps & { readonly bench: TestBench; readonly index: number; readonly test: Case };

const Output = ({ name, side }: { name: string; side: Side }): JSX.Element => (
  <>
    <dt>{name}</dt>
    <dd translate={false}>
      {side.same}
      <mark class={side.first ? "" : "end"}>{side.first || "the end"}</mark>
      {side.rest}
    </dd>
  </>
);

export function Failure({ doc, run, bench, test, verdict }: Props & { verdict: Verdict }): JSX.Element {
  const { faults, firstDifference, stdoutBytes } = verdict;
  const compared = (text: string): string => (test.trimmed ? trimmed(text) : text);
  const difference =
    firstDifference !== undefined && differenceOf(compared(expectedOf(test) ?? ""), compared(fromBytes(stdoutBytes)));
  const debug = (): void => {
    // The debugger's panes need the room.
    bench.chosen.value = undefined;
    debugTest(doc, run, test, verdict);
  };
  return (
    <div class="failure">
      {faults
        .filter(({ kind }) => !(difference && kind === "stdout"))
        .map(({ message }) => (
          <p key={message}>{message.replace(/^./, (first) => first.toUpperCase())}.</p>
        ))}
      {difference && (
        <dl>
          <Output name="expected" side={difference.expected} />
          <Output name="printed" side={difference.got} />
        </dl>
      )}
      <button type="button" class="link" onMouseDown={keepFocus} onClick={debug}>
        {difference && firstDifference < stdoutBytes.length ? "Debug the first wrong character" : "Debug this test"}
        {difference && difference.line > 1 && `, in line ${difference.line}`}
      </button>
    </div>
  );
}

/** A text box would turn a carriage return into a line feed, and cannot hold bytes that are not UTF-8. */
const fitsBox = (text: string): boolean => isText(text) && !text.includes("\r");

function Field({ name, text, onChange }: { name: string; text: string; onChange(text: string): void }): JSX.Element {
  const fits = fitsBox(text);
  return (
    <label>
      <span>{name}</span>
      <textarea
        rows={Math.min(4, text.slice(0, 400).split("\n").length)}
        spellcheck={false}
        autocapitalize="off"
        readOnly={!fits}
        title={
          fits ? undefined : "It has bytes that a text box cannot hold. Put them in stdin, and keep that as a test."
        }
        value={fits ? text : speltStart(text, 400)}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export function TestForm({ doc, run, editor, bench, index, test }: Props): JSX.Element {
  const form = useRef<HTMLDivElement>(null);
  const expected = expectedOf(test);
  useLayoutEffect(() => {
    if (expected === "" && inputOf(test) === "") form.current?.querySelector("textarea")?.focus();
  }, []);
  const change = (edit: (cases: readonly Case[]) => readonly Case[]): Promise<void> =>
    attempt("The test was not changed", () => bench.change((file) => ({ ...file, cases: edit(file.cases) })));
  /** The file may have changed on disk since the form was drawn, and then its place may be another test's. */
  const replace = (...next: Case[]): Promise<void> =>
    change((cases) => {
      if (cases[index]?.name !== test.name) throw new Error("the list of tests has just changed");
      return cases.toSpliced(index, 1, ...next);
    });
  const changeInput = (input: string): void => {
    const next = withInput(test, input);
    void replace(next);
    // What has been typed in stdin since the test was chosen is not the test's to replace.
    if (["", inputOf(test)].includes(doc.program.peek().stdin)) showTest(doc, run, next);
  };
  const remove = (): void => {
    bench.chosen.value = undefined;
    void replace();
    notify("Removed the test.", { name: "Undo", run: () => change((cases) => cases.toSpliced(index, 0, test)) });
    editor.focus();
  };
  return (
    <div ref={form} class="test-form">
      <Field name="Input" text={inputOf(test)} onChange={changeInput} />
      {expected !== undefined && (
        <Field name="Expected" text={expected} onChange={(text) => replace(withExpected(test, text))} />
      )}
      <div class="row">
        {expected !== undefined && (
          <label class="choice">
            <input
              type="checkbox"
              checked={test.trimmed === true}
              onChange={({ currentTarget }) => replace({ ...test, trimmed: currentTarget.checked || undefined })}
            />
            Ignore blanks at both ends
          </label>
        )}
        {test.seed !== undefined && <span>seed {test.seed}</span>}
        <button type="button" class="link" onClick={remove}>
          Remove
        </button>
      </div>
    </div>
  );
}
