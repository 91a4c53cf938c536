// Works out what to ask of the worker next, from the run's state and from what the worker already holds. The state has
// all that decides a run, so when a worker has been ended or has failed, the same reasoning rebuilds the run in a new one.
import type { EngineClient } from "../engine/client.js";
import type { View } from "../engine/inspect.js";
import type { Input, Load, Move, TurnAnswer } from "../engine/runner.js";
import { optionsOf } from "../program/program.js";
import type { Goal, RunState, Subject } from "./state.js";

export interface TurnOptions {
  /** How much of the end of each stream is shown. */
  readonly outputBytes: number;
  /** The limit on the machine's state, in bytes, if it is to be lower than the engine's own. */
  readonly maxMemory?: number | undefined;
}

export const loadOf = ({ program, seed }: Subject, maxMemory: number | undefined): Load => ({
  ...optionsOf(program),
  source: program.source,
  seed,
  maxMemory,
});

/** Text in the program's own stdin is the whole input. Otherwise the input is what has been typed at prompts. */
export const inputOf = ({ program: { stdin } }: Subject, answers: Input): Input =>
  stdin === "" ? answers : { text: stdin, ended: true };

const movesOf = ({ move, from }: Goal): Move[] =>
  !move ? [] : move.kind === "seek" ? [move] : [{ kind: "seek", tick: from }, move];

export class Turns {
  /** What the worker has been sent. */
  #sent: { readonly generation: number; readonly subject: Subject; input: Input; goal?: Goal } | undefined;

  constructor(
    private readonly engine: EngineClient,
    private readonly options: TurnOptions,
  ) {}

  /** Whether the worker holds this run, so that it can be looked at without a replay. */
  holds(subject: Subject): boolean {
    return this.#sent?.subject === subject && this.#sent.generation === this.engine.generation;
  }

  /** Takes a turn at the state's move, if it is making one; otherwise only takes a snapshot. */
  async take(subject: Subject, state: RunState, view: View | undefined): Promise<TurnAnswer> {
    const sent = this.holds(subject) ? this.#sent : undefined;
    const goal = state.phase === "running" && state.goal?.move ? state.goal : undefined;
    const input = inputOf(subject, state.answers);
    const known = sent && state.shown?.subject === subject ? state.shown : undefined;
    const lastGoal = goal ?? sent?.goal;
    this.#sent = { generation: this.engine.generation, subject, input, ...(lastGoal && { goal: lastGoal }) };
    try {
      const answer = await this.engine.request("turn", {
        language: subject.program.language,
        load: sent ? undefined : loadOf(subject, this.options.maxMemory),
        input: sent?.input.ended ? undefined : { ...input, text: input.text.slice(sent?.input.text.length ?? 0) },
        moves: !goal ? [] : goal === sent?.goal ? "continue" : movesOf(goal),
        view,
        outputBytes: this.options.outputBytes,
        familyAt: known?.inspection?.family && known.frontier,
      });
      if (answer?.snapshot.exhausted) this.#sent = undefined;
      const inspection = answer?.snapshot.inspection;
      if (!answer || !inspection || inspection.family) return answer;
      const family = view?.family ? known?.inspection?.family : undefined;
      return { ...answer, snapshot: { ...answer.snapshot, inspection: { ...inspection, family } } };
    } catch (error) {
      this.#sent = undefined;
      throw error;
    }
  }
}
