// The states of a run, and how each event leads from one to the next. This file is pure: `Run` turns what a visitor does
// and what the worker answers into events, and then asks of the worker whatever the new state needs.
// docs/architecture.md has the diagram.
import type { Outcome } from "windrose-lang";
import type { Input, Move, Snapshot } from "../engine/runner.js";
import type { Program } from "../program/program.js";

export type Phase = "ready" | "running" | "waiting" | "paused" | "ended";

/** A program as it was when its run began, with the seed in use. Together with the answers, it decides the run. */
export interface Subject {
  readonly program: Program;
  readonly seed: bigint;
}

/** What the run is doing. */
export interface Goal {
  /** Undefined while Play waits for its next frame. */
  readonly move: Move | undefined;
  /** The tick that the move starts from, so that it can be made again in a new worker. */
  readonly from: number;
  /** Another move follows when this one has arrived. */
  readonly playing?: boolean;
  /** Nobody asked for this move, so it pauses where it would have prompted for input. */
  readonly silent?: boolean;
}

export interface RunState {
  readonly phase: Phase;
  readonly debugging: boolean;
  /** Undefined only while ready. */
  readonly subject?: Subject;
  /** What has been typed at this run's prompts. It counts only if the program's own stdin is empty. */
  readonly answers: Input;
  /** Defined exactly while running or waiting. */
  readonly goal?: Goal | undefined;
  /** The worker's last answer. After an edit it belongs to an earlier subject, until the replay has answered. */
  readonly shown?: Snapshot & { readonly subject: Subject };
  /** How far the last move has come. */
  readonly outcome?: Outcome | undefined;
  /** The tick that edits replay to. Half-typed code may end sooner, and must not lose the place. */
  readonly replayTick?: number | undefined;
}

export type RunEvent =
  | { readonly kind: "start"; readonly subject: Subject; readonly answers: Input }
  | { readonly kind: "move"; readonly goal: Goal; readonly debugging: boolean }
  | { readonly kind: "answer"; readonly input: Input }
  | { readonly kind: "stop" }
  | { readonly kind: "leave" }
  /** The program has changed. `subject` is undefined if its options now allow no run. */
  | { readonly kind: "edit"; readonly subject: Subject | undefined }
  /** `asked` is the state that the worker was answering. */
  | {
      readonly kind: "snapshot";
      readonly asked: RunState;
      readonly snapshot: Snapshot;
      readonly outcome?: Outcome | undefined;
    }
  | { readonly kind: "failure" };

export const NO_ANSWERS: Input = { text: "", ended: false };
export const READY: RunState = { phase: "ready", debugging: false, answers: NO_ANSWERS };

export const seekGoal = (tick: number): Goal => ({ move: { kind: "seek", tick }, from: tick });

/** The tick that the run is at, or is about to be at, so that steps asked for in quick succession add up. */
export function intendedTick({ goal, outcome, shown, subject }: RunState): number {
  if (!goal || outcome) return shown?.tick ?? 0;
  const tick = goal.move?.kind === "seek" ? goal.move.tick : goal.from;
  return shown?.finished && shown.subject === subject ? Math.min(tick, shown.frontier) : tick;
}

const pursue = (state: RunState, goal: Goal): RunState => ({ ...state, phase: "running", goal, outcome: undefined });

const halt = (state: RunState): RunState => ({
  ...state,
  phase: state.shown?.ending ? "ended" : "paused",
  goal: undefined,
  outcome: state.outcome?.reason === "working" ? undefined : state.outcome,
});

/** As `halt`; but a run that has stopped in the middle of a tick first goes back to that tick's start. */
function rest(state: RunState): RunState {
  const { shown, subject } = state;
  if (shown?.midTick && shown.subject === subject) return pursue(state, { ...seekGoal(shown.tick), silent: true });
  return halt(state);
}

function afterEdit(state: RunState, subject: Subject | undefined): RunState {
  const stopped = state.goal ? halt(state) : state;
  // Outside the debugger there is no place to keep. The run stays as it is, and is shown as out of date.
  if (!state.debugging) return stopped;
  const replayTick = state.replayTick ?? intendedTick(state);
  if (!subject) return { ...stopped, replayTick };
  const answers = subject.program.stdin === "" ? state.answers : NO_ANSWERS;
  return pursue({ ...state, subject, answers, replayTick }, { ...seekGoal(replayTick), silent: true });
}

function afterSnapshot(before: RunState, { asked, snapshot, outcome }: RunEvent & { kind: "snapshot" }): RunState {
  const { subject, goal } = before;
  if (!subject || subject !== asked.subject) return before;
  const shown = { ...snapshot, subject };
  // A turn that was under way at Stop still moves the run, and the page shows where it has really stopped.
  if (!goal) return rest({ ...before, shown });
  if (goal !== asked.goal || !outcome) return { ...before, shown };

  const state = { ...before, shown, outcome };
  switch (outcome.reason) {
    case "working":
      return state;
    case "input":
      // An answer that was typed during this turn has yet to reach the worker.
      if (state.answers !== asked.answers) return state;
      return goal.silent ? rest(state) : { ...state, phase: "waiting" };
    case "arrived":
      return goal.playing ? { ...state, goal: { move: undefined, from: shown.tick, playing: true } } : halt(state);
    case "lost":
      return halt({ ...state, debugging: true });
    default:
      return halt(state);
  }
}

export function nextState(state: RunState, event: RunEvent): RunState {
  if (event.kind === "start") return { ...READY, phase: "paused", subject: event.subject, answers: event.answers };
  if (state.phase === "ready") return state;
  switch (event.kind) {
    case "move":
      return pursue({ ...state, debugging: event.debugging, replayTick: undefined }, event.goal);
    case "answer": {
      if (!state.goal || state.answers.ended) return state;
      const answers = { text: state.answers.text + event.input.text, ended: event.input.ended };
      return { ...state, answers, phase: "running" };
    }
    case "stop":
      return state.goal ? rest(state) : state;
    case "leave":
      return { ...nextState(state, { kind: "stop" }), debugging: false };
    case "edit":
      return afterEdit(state, event.subject);
    case "snapshot":
      return afterSnapshot(state, event);
    case "failure":
      // A prompt stays open: the answer to it will go to a new worker, with all the input before it.
      return state.phase === "running" ? halt(state) : state;
  }
}
