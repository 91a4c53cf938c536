// Keeps what a passing program has achieved: its smallest and quickest versions, and a puzzle's best scores.
import type { Workspace } from "../document/workspace.js";
import type { Program } from "../program/program.js";
import { keepIfBest } from "../storage/best.js";
import { addPuzzleProgress, attemptPrefix, type Score } from "../storage/puzzles.js";
import type { TestBench } from "./bench.js";

async function keepVersion(bench: TestBench, workspace: Workspace, program: Program, score: Score): Promise<void> {
  const { doc } = bench;
  await doc.save();
  const id = doc.id.peek();
  const candidates = [{ program, score }];
  // A version that was the best under other tests keeps its place if it passes these too.
  for (const { revision } of doc.entry.peek()?.versions.filter(({ best }) => best) ?? []) {
    const { source = "", tests = program.tests } = (await workspace.store.read(id, revision))?.program ?? {};
    if (tests === program.tests || source === program.source) continue;
    const earlier = await bench.scoreOf(source);
    // The tests have changed again, and their own results will bring this back.
    if (doc.program.peek().tests !== program.tests) return;
    if (earlier) candidates.unshift({ program: { ...program, source }, score: earlier });
  }
  for (const each of candidates)
    if (await keepIfBest(workspace.store, id, each.program, each.score)) await workspace.announceChange();
}

/** `done` resolves once all that has passed so far is kept. */
export function keepBest(bench: TestBench, workspace: Workspace): { stop(): void; done(): Promise<void> } {
  const { doc } = bench;
  let keeping = Promise.resolve();
  const stop = bench.results.subscribe((results) => {
    // What somebody else's link scores is not the visitor's own doing.
    if (!results?.score || !doc.isOwn.peek()) return;
    const { score, question, file, generated } = results;
    if (file.puzzle && generated && doc.id.peek().startsWith(attemptPrefix(file.puzzle)))
      addPuzzleProgress({ best: { [file.puzzle]: score } });
    // If storage is full or blocked, saving the program has said so.
    keeping = keeping.then(() => keepVersion(bench, workspace, question.program, score)).catch(() => {});
  });
  return { stop, done: () => keeping };
}
