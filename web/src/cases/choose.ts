// Puts a test's run on the page.
import type { Case, Verdict } from "windrose-lang";
import type { ProgramDocument } from "../document/document.js";
import type { Run } from "../run/run.js";
import { inputOf } from "./file.js";

/** Gives the page's runs a test's input and seed. With `tick`, the debugger opens there. */
export function showTest(doc: ProgramDocument, run: Run, test: Case, tick?: number): void {
  const [stdin, seed] = [inputOf(test), `${test.seed ?? 0}`];
  // A seed in Options would outweigh the test's.
  doc.change({ stdin, ...(doc.program.peek().seed !== "" && { seed }) });
  // An empty stdin box means that the program asks, but a test's input ends.
  const answers = stdin === "" ? { text: "", ended: true } : undefined;
  run.restore({ answers, seed, tick, breakpoints: run.breakpoints.all.peek() });
}

/**
 * Opens the debugger just after the first wrong character is printed. If there is none, it opens before the run's last
 * tick, where a pointer and its stack can still be seen, or at the start of a run that does not end.
 */
export function debugTest(doc: ProgramDocument, run: Run, test: Case, verdict: Verdict): void {
  const { firstDifference = Infinity, stdoutBytes, ticks, exit } = verdict;
  showTest(doc, run, test, 0);
  if (firstDifference < stdoutBytes.length) run.whoPrinted(firstDifference, ticks);
  else if (exit !== 124) run.goTo(Math.max(0, ticks - 1));
}
