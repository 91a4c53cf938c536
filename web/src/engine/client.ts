// The page's one way of talking to the engine, which always runs in a worker. A client starts its worker at the first
// request, and starts another whenever the last has failed or been ended, so callers never handle workers themselves.
import type { Answer, Request, RequestName } from "./requests.js";

/** A worker, as the client sees it. It answers requests in order. */
export interface EngineWorker {
  request(name: RequestName, request: unknown): Promise<unknown>;
  /** Answered as soon as the worker's thread is free, even while the engine is still being downloaded. */
  ping(): Promise<unknown>;
  terminate(): void;
}

/** `onCrash` is called if the worker dies by itself. */
export type StartWorker = (onCrash: (reason: Error) => void) => EngineWorker;

/** What a request fails with when its worker was ended on purpose. */
export class Cancelled extends Error {
  constructor() {
    super("the engine was stopped");
  }
}

/** A worker that takes longer than this to answer a ping counts as stuck. */
const PING_MILLISECONDS = 150;

interface Connection {
  readonly worker: EngineWorker;
  readonly started: Promise<unknown>;
  /** How to fail each request that has not been answered. */
  readonly unanswered: Set<(reason: Error) => void>;
}

export class EngineClient {
  /** Called when the worker has crashed or failed, during a request or between two. */
  onFailure: ((reason: Error) => void) | undefined;
  #connection: Connection | undefined;
  #workersEnded = 0;

  constructor(private readonly startWorker: StartWorker) {}

  /** It changes whenever a worker ends, which tells a caller that what it had loaded there is gone. */
  get generation(): number {
    return this.#workersEnded;
  }

  request<Name extends RequestName>(name: Name, request: Request<Name>): Promise<Answer<Name>> {
    const connection = this.#connection ?? this.#connect();
    return new Promise((resolve, reject) => {
      connection.unanswered.add(reject);
      connection.worker
        .request(name, request)
        .then(
          (answer) => resolve(answer as Answer<Name>),
          // A RangeError is how the library refuses an argument. After any other error the engine cannot be trusted.
          (error: Error) => (error.name === "RangeError" ? reject(error) : this.#fail(connection, error)),
        )
        .finally(() => connection.unanswered.delete(reject));
    });
  }

  /** Ends the worker, whatever it is doing, and gives its memory back. Unanswered requests fail with `reason`. */
  end(reason: Error = new Cancelled()): void {
    const connection = this.#connection;
    if (!connection) return;
    this.#connection = undefined;
    this.#workersEnded++;
    connection.worker.terminate();
    for (const reject of connection.unanswered) reject(reason);
  }

  /**
   * Ends the worker if a request that is unanswered now keeps its thread busy for long. Pings tell that case from a
   * slow download of the engine, which a new worker would only have to begin again.
   */
  async endIfStuck(): Promise<void> {
    const connection = this.#connection;
    if (!connection) return;
    const requests = [...connection.unanswered];
    const isAwaited = (): boolean =>
      connection === this.#connection && requests.some((request) => connection.unanswered.has(request));
    await connection.started;
    while (isAwaited()) {
      let answered = false;
      void connection.worker.ping().then(() => (answered = true));
      await new Promise((resolve) => setTimeout(resolve, PING_MILLISECONDS));
      if (!answered && isAwaited()) this.end();
    }
  }

  #connect(): Connection {
    const worker = this.startWorker((reason) => this.#fail(connection, reason));
    const connection: Connection = { worker, started: worker.ping(), unanswered: new Set() };
    this.#connection = connection;
    return connection;
  }

  #fail(connection: Connection, reason: Error): void {
    if (connection !== this.#connection) return;
    this.end(reason);
    this.onFailure?.(reason);
  }
}
