// A puzzle's or a challenge's statement, and how the program does against its pars.
import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { attemptPrefix, MEASURES, type Score } from "../storage/puzzles.js";
import { CommandButton, keepFocus } from "../ui/commands.js";
import { sayNotLoaded } from "../ui/lazy.js";
import { Prose } from "../ui/Prose.js";
import { benchOf, puzzleOf } from "./actions.js";
import type { TestsProps } from "./TestsPane.js";
import "./tests.css";

/** Each measure of a score beside its par, or the pars alone. */
export function Pars({ score, par }: { score: Score | undefined; par: Score }): JSX.Element {
  return (
    <span class="pars">
      {!score && "par "}
      {MEASURES.map((measure) => (
        <span key={measure} class={score && score[measure] <= par[measure] ? "passed" : ""}>
          {measure === "area" && "area "}
          {(score ?? par)[measure].toLocaleString("en")}
          {measure !== "area" && ` ${measure}`}
          {score && ` (par ${par[measure].toLocaleString("en")})`}{" "}
        </span>
      ))}
    </span>
  );
}

export function Brief({ doc, commands }: TestsProps): JSX.Element | null {
  const bench = benchOf(doc);
  const hint = useSignal<string | undefined>(undefined);
  // A phone shows the statement until the program is begun, and after that when asked.
  const isBlank = useComputed(() => doc.program.value.source === "").value;
  const isAsked = useSignal(false);
  const { title, statement, par, puzzle: named } = bench.file.value ?? {};
  // In a link or a copy it is a challenge like any other, and adds nothing to the visitor's scores.
  const puzzle = named && doc.id.value.startsWith(attemptPrefix(named)) ? named : undefined;
  if (!title && !statement && !par) return null;
  const score = bench.results.value?.score;
  const toggleHint = async (id: string): Promise<void> => {
    hint.value = hint.value ? undefined : (await puzzleOf(id))?.hint;
  };
  return (
    <section
      class={isBlank || isAsked.value || hint.value ? "card brief" : "card brief folded"}
      aria-label={puzzle ? "Puzzle" : "Challenge"}
    >
      <h2>{puzzle ? title : `Challenge${title ? `: ${title}` : ""}`}</h2>
      <output class="brief-score" aria-label="Score" aria-live="off">
        {score && <strong class="passed">Solved </strong>}
        {par && <Pars score={score} par={par} />}
      </output>
      <div class="brief-buttons">
        {!isBlank && (
          <button
            type="button"
            class="link narrow"
            aria-pressed={isAsked.value}
            onMouseDown={keepFocus}
            onClick={() => (isAsked.value = !isAsked.value)}
          >
            Task
          </button>
        )}
        {puzzle && (
          <button
            type="button"
            class="link"
            aria-pressed={hint.value !== undefined}
            onMouseDown={keepFocus}
            onClick={() => toggleHint(puzzle).catch(sayNotLoaded)}
          >
            Hint
          </button>
        )}
        {puzzle && score && (
          <CommandButton command={commands.puzzles} class="link">
            Another
          </CommandButton>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <p tabIndex={0}>
        <Prose text={hint.value ?? statement ?? "Write a program that passes the tests."} />
      </p>
    </section>
  );
}
