// Every request that a worker answers. Each names its language, since that decides which build of the engine it goes
// to. To add one, add a function here: its types reach the client from its signature.
import type { Breakpoint, Case, ChoreOptions, Edit, Engine, JudgeOptions, Options } from "windrose-lang";
import {
  type MeasureRequest,
  measure,
  Runner,
  type TranscriptRequest,
  type TurnRequest,
  transcribe,
} from "./runner.js";

export interface InLanguage {
  readonly language: string;
}

type With<Fields> = InLanguage & Readonly<Fields>;

export function requestsOf(engine: Engine) {
  const runner = new Runner(engine);
  return {
    analyse: ({ source, ...options }: With<{ source: string; dialect: string | undefined }>) =>
      engine.analyse(source, options),
    compose: ({ kind, value, ...options }: With<{ kind: string; value: string } & ChoreOptions>) =>
      engine.compose(kind, value, options),
    reroute: ({ source, edit, ...options }: With<{ source: string; edit: Edit } & Options>) =>
      engine.reroute(source, edit, options),
    readCases: ({ text }: With<{ text: string }>) => engine.readCases(text),
    judge: ({ cases, ...options }: With<{ cases: readonly Case[] } & JudgeOptions>) =>
      cases.map((test) => engine.judge(test, options)),
    measure: (request: With<MeasureRequest>) => measure(engine, request),
    conditionError: ({ condition = "", kind }: With<Breakpoint>) => engine.conditionError(condition, kind),
    turn: (request: With<TurnRequest>) => runner.turn(request),
    transcribe: (request: With<TranscriptRequest>) => transcribe(engine, request),
  };
}

export type Requests = ReturnType<typeof requestsOf>;
export type RequestName = keyof Requests;
export type Request<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type Answer<Name extends RequestName> = ReturnType<Requests[Name]>;
