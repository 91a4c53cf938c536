// A link holds two things: a program with its input and options, and a moment of one run of it. They are kept apart
// because only the first is ever saved: a drawn seed, or an answer to a prompt, belongs to its run alone.
import type { Breakpoint } from "windrose-lang";
import type { Program } from "../program/program.js";
import type { Link } from "./link.js";

export interface Moment {
  /** What was typed at the run's prompts, and whether the input was then ended. */
  readonly answers?: { readonly text: string; readonly ended: boolean } | undefined;
  /** The seed that was drawn, if the run has made a random choice. */
  readonly seed?: string | undefined;
  readonly tick?: number | undefined;
  readonly breakpoints?: readonly Breakpoint[] | undefined;
}

export function linkOf({ name: _, ...program }: Program, { answers, seed, tick, breakpoints }: Moment): Link {
  const hasAnswers = program.stdin === "" && answers !== undefined && (answers.text !== "" || answers.ended);
  return {
    ...program,
    ...(hasAnswers ? { stdin: answers.text, more: !answers.ended } : { stdin: program.stdin || undefined }),
    seed: program.seed || (seed ?? ""),
    tick,
    breakpoints,
  };
}

/** The program in a link, for someone who does not have it. */
export function programOf({ source, language, dialect, seed, maxSteps, stdin = "", more, tests = "" }: Link): Program {
  return { name: "shared", source, language, dialect, seed, maxSteps, tests, stdin: more ? "" : stdin };
}

/** The moment that a link shows of a run of `program`; undefined if it is a link to something else. */
export function momentOf(link: Link, program: Program, defaultDialect: string): Moment | undefined {
  const { stdin, more, seed, tick, breakpoints } = link;
  const matches =
    link.source === program.source &&
    link.language === program.language &&
    (link.dialect || defaultDialect) === (program.dialect || defaultDialect) &&
    link.maxSteps === program.maxSteps &&
    (link.tests ?? "") === program.tests &&
    (program.seed === "" || program.seed === seed) &&
    (program.stdin === "" || (program.stdin === stdin && !more));
  if (!matches) return undefined;
  return {
    answers: program.stdin === "" && stdin !== undefined ? { text: stdin, ended: !more } : undefined,
    seed: (program.seed === "" && seed) || undefined,
    tick,
    breakpoints,
  };
}
