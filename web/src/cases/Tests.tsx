// The list of a program's tests, each with its verdict.
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Case, Verdict } from "windrose-lang";
import type { Frame } from "../grid/frame.js";
import { moveAmongButtons } from "../ui/arrow-keys.js";
import { CommandButton, keepFocus } from "../ui/commands.js";
import { plural } from "../ui/format.js";
import { notify } from "../ui/notices.js";
import { benchOf } from "./actions.js";
import type { TestBench } from "./bench.js";
import { keepBest } from "./best.js";
import { showTest } from "./choose.js";
import { speltStart } from "./difference.js";
import { expectedOf, hasOwnName, inputOf } from "./file.js";
import { Failure, TestForm } from "./TestDetails.js";
import type { TestsProps } from "./TestsPane.js";
import { paintUnreached, unreachedCells } from "./unreached.js";
import "./tests.css";

export { Brief } from "./Brief.js";

/** A row has no room for more. */
const LONGEST_NAME = 200;

/** A puzzle's generated cases are one more row, and count as one test. */
export function TestStatus({ doc }: TestsProps): JSX.Element {
  const bench = benchOf(doc);
  const [file, results] = [bench.file.value, bench.results.value];
  const total = (file?.cases.length ?? 0) + (results?.hasGenerated ? 1 : 0);
  const passed =
    (file?.cases.filter((test) => results?.verdicts.get(test)?.passed).length ?? 0) +
    (results?.generated === true ? 1 : 0);
  const isBusy = !bench.error.value && (bench.outdated.value || !results?.isFinal);
  return (
    <output aria-label="Test status" aria-busy={isBusy} class={results?.score ? "test-status passed" : "test-status"}>
      {bench.error.value ? "not run" : results ? `${passed} of ${total} pass` : "starting"}
    </output>
  );
}

function Summary({ test }: { test: Case }): JSX.Element {
  const expected = expectedOf(test);
  const outcomes = [
    expected !== undefined && speltStart(expected, 40),
    test.expected_stdout_sha256 && "a hash",
    test.expected_meeting && `pointers ${test.expected_meeting.join(" and ")} meet`,
    test.expected_exit && `exit ${test.expected_exit}`,
  ];
  return (
    <span class="summary" translate={false}>
      {hasOwnName(test) && <bdi class="muted">{test.name.slice(0, LONGEST_NAME)} </bdi>}
      <code>{speltStart(inputOf(test), 16)}</code> <span class="muted">→</span>{" "}
      <code>{outcomes.filter(Boolean).join(", ") || <span class="muted">nothing</span>}</code>
    </span>
  );
}

function Mark({ passed }: { passed: boolean | undefined }): JSX.Element {
  const word = passed === undefined ? "waiting" : passed ? "passes" : "fails";
  return <span class={`test-mark ${word}`} role="img" aria-label={word} />;
}

interface RowProps extends TestsProps {
  readonly bench: TestBench;
  readonly index: number;
  readonly test: Case;
  readonly verdict: Verdict | undefined;
  readonly isGenerated?: boolean;
}

function Row(props: RowProps): JSX.Element {
  const { doc, run, bench, index, test, verdict, isGenerated } = props;
  const isOpen = bench.chosen.value === index;
  const choose = (): void => {
    bench.chosen.value = isOpen ? undefined : index;
    if (isOpen) return;
    const { stdin, seed } = doc.program.peek();
    const results = bench.results.peek();
    const tests = [...(bench.file.peek()?.cases ?? []), ...(results?.verdicts.keys() ?? [])];
    showTest(doc, run, test);
    const undo = { name: "Undo", run: () => doc.change({ stdin, seed }) };
    if (stdin !== "" && !tests.some((each) => inputOf(each) === stdin))
      notify("The test's input is now in stdin.", undo);
    else if (seed !== "" && !tests.some((each) => `${each.seed ?? 0}` === seed))
      notify("The test's seed is now in Options.", undo);
  };
  const fault = verdict?.faults[0];
  const row = useRef<HTMLLIElement>(null);
  // An open row grows when its test begins to fail.
  useLayoutEffect(() => {
    if (isOpen) row.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen, fault === undefined]);
  return (
    <li ref={row} class={isOpen ? "open" : ""}>
      <button type="button" class="quiet test" aria-expanded={isOpen} onMouseDown={keepFocus} onClick={choose}>
        <Mark passed={verdict?.passed} />
        {isGenerated && <span class="muted">generated</span>}
        <Summary test={test} />
        <span class="outcome">
          {!verdict
            ? "running"
            : !fault
              ? plural(verdict.ticks, "tick")
              : ({ steps: "does not end", time: "out of time", exit: `exit ${verdict.exit}` }[fault.kind as string] ??
                "fails")}
        </span>
      </button>
      {isOpen && verdict && fault && <Failure {...props} verdict={verdict} />}
      {isOpen && !isGenerated && index >= (bench.file.value?.given ?? 0) && <TestForm {...props} />}
    </li>
  );
}

function GeneratedRow(props: TestsProps & { bench: TestBench; index: number }): JSX.Element {
  const { generated, verdicts } = props.bench.results.value ?? {};
  if (generated && generated !== true)
    return <Row {...props} test={generated} verdict={verdicts?.get(generated)} isGenerated />;
  return (
    <li>
      <p class="test">
        <Mark passed={generated} />
        <span class="summary muted">Generated cases{!generated && ", once the others pass"}</span>
      </p>
    </li>
  );
}

/** Marks, on the grid, the code that no test runs. */
function Unreached({ bench, editor, language }: TestsProps & { bench: TestBench }): JSX.Element {
  const cells = useMemo(
    () =>
      computed(() => {
        const [results, { analysis }] = [bench.results.value, editor.analyser.latest.value];
        if (!bench.wantsCells.value || !results?.question.details || !results.isFinal || !analysis) return undefined;
        if (bench.outdated.value) return undefined;
        return unreachedCells(results.question.program.source, language, analysis, results.verdicts.values());
      }),
    [bench, editor],
  );
  useLayoutEffect(() => {
    const paint = (frame: Frame): void => paintUnreached(frame, cells.peek() ?? []);
    editor.grid?.under.add(paint);
    const stop = cells.subscribe(() => editor.grid?.invalidate());
    return () => {
      stop();
      editor.grid?.under.delete(paint);
      editor.grid?.invalidate();
    };
  }, [cells]);
  return (
    <button
      type="button"
      class="link"
      title="Mark the code that no test runs"
      aria-pressed={bench.wantsCells.value}
      onMouseDown={keepFocus}
      onClick={() => (bench.wantsCells.value = !bench.wantsCells.value)}
    >
      Untested code{cells.value && `: ${plural(cells.value.length, "cell")}`}
    </button>
  );
}

export function TestList(props: TestsProps): JSX.Element {
  const { doc, tab, editor, commands } = props;
  const bench = benchOf(doc);
  useLayoutEffect(() => {
    const stops = [bench.start(), keepBest(bench, tab.workspace).stop];
    return () => {
      for (const stop of stops) stop();
    };
  }, [bench]);
  const [file, results, error] = [bench.file.value, bench.results.value, bench.error.value];
  const list = useRef<HTMLUListElement>(null);
  const [count, lastCount] = [file?.cases.length, useRef<number | undefined>(undefined)];
  useLayoutEffect(() => {
    const isAdded = count !== undefined && count > (lastCount.current ?? count);
    if (isAdded) list.current?.children[count - 1]?.scrollIntoView({ block: "nearest" });
    lastCount.current = count;
  }, [count]);
  return (
    <>
      {error && <p class="error">The tests cannot be run: {error}.</p>}
      <ul
        ref={list}
        class={bench.outdated.value ? "outdated" : ""}
        onKeyDown={bench.chosen.value === undefined ? moveAmongButtons : undefined}
      >
        {file?.cases.map((test, index) => (
          <Row key={index} {...props} bench={bench} index={index} test={test} verdict={results?.verdicts.get(test)} />
        ))}
        {file && results?.hasGenerated && <GeneratedRow {...props} bench={bench} index={file.cases.length} />}
      </ul>
      <div class="tests-foot">
        {editor.grid && <Unreached {...props} bench={bench} />}
        <CommandButton command={commands.downloadTests} class="link" aria-label="Download the tests" keepsFocus>
          Download
        </CommandButton>
        <CommandButton command={commands.challenge} class="link" aria-haspopup="dialog">
          Challenge link
        </CommandButton>
      </div>
    </>
  );
}
