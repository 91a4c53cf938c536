import type { Options } from "./options.js";

/** One test of a program, with the keys that it has in a file. docs/testing.md gives the format. */
export interface Case {
  readonly name: string;
  /** Without one, the case is for the program that its file belongs to. */
  readonly source?: string | undefined;
  /** The library reads no file: give `judge` its bytes as the `source` option. */
  readonly source_file?: string | undefined;
  readonly language?: string | undefined;
  readonly dialect?: string | undefined;
  readonly stdin?: string | undefined;
  /** In place of `stdin`, for input that is not UTF-8. */
  readonly stdin_base64?: string | undefined;
  /** 0 by default. From 2⁵³ up, this and the other counts are strings. */
  readonly seed?: number | string | undefined;
  readonly max_steps?: number | string | undefined;
  /** White space at both ends of the output, and of what is expected, is ignored. */
  readonly trimmed?: boolean | undefined;
  /** A case has one of these three, unless it expects a meeting. */
  readonly expected_stdout?: string | undefined;
  readonly expected_stdout_base64?: string | undefined;
  readonly expected_stdout_sha256?: string | undefined;
  /** 0 by default. */
  readonly expected_exit?: number | undefined;
  readonly expected_ticks?: number | string | undefined;
  readonly expected_stderr_contains?: readonly string[] | undefined;
  /**
   * These pointers are among the participants of one collision. A case that expects nothing else passes at that tick,
   * even if the program would never end.
   */
  readonly expected_meeting?: readonly number[] | undefined;
}

export interface JudgeOptions extends Pick<Options, "language" | "dialect" | "maxMemory"> {
  /** The program, for a case without one. A case's own language and dialect come before those given here. */
  readonly source?: string | Uint8Array | undefined;
  /** For a case without `max_steps`: by default 10,000,000, or its `expected_ticks` if that is more. */
  readonly maxSteps?: number | bigint | undefined;
  /** In milliseconds, checked between batches of ticks; none by default. */
  readonly timeout?: number | undefined;
  /** Also gives `cells` and `meetings`, which makes the run slower. */
  readonly details?: boolean | undefined;
}

export interface Fault {
  readonly kind: "refused" | "steps" | "time" | "exit" | "stdout" | "stderr" | "ticks" | "meeting";
  /** A clause in lower case, as in "it is still going after 1,000 ticks". */
  readonly message: string;
}

export interface Verdict {
  readonly passed: boolean;
  /** Each way in which it failed, the most telling first. */
  readonly faults: readonly Fault[];
  /** 124 also for a run that was stopped for its time or its output. */
  readonly exit: number;
  readonly ticks: number;
  /** At most 64 KiB more than was expected. */
  readonly stdoutBytes: Uint8Array;
  /** Its first 64 KiB. */
  readonly stderr: string;
  /** The offset in `stdoutBytes` of the first wrong byte, or its length if it is short. A hash cannot tell. */
  readonly firstDifference?: number;
  /**
   * x0, y0, x1, y1, …: each cell that some pointer ran, in the language's coordinates, but at most 4,096 outside the text.
   * In a language of lines only y counts.
   */
  readonly cells?: Int32Array;
  /** The first 100 collisions. */
  readonly meetings?: readonly {
    readonly tick: number;
    readonly x: string;
    readonly y: string;
    readonly pointers: readonly number[];
  }[];
}
