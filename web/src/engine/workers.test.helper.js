// Workers for tests: the real requests and the real engine, on the test's own thread.
import { load } from "windrose-lang";
import { EngineClient } from "./client.js";
import { requestsOf } from "./requests.js";

export const engine = await load();

export class TestWorkers {
  client = new EngineClient((onCrash) => this.#start(onCrash));
  started = 0;
  #worker;

  /** With `manual`, a request is answered only by `answerNext`, and each turn does one slice of work, whatever the clock says. */
  constructor({ manual = false } = {}) {
    this.manual = manual;
  }

  get isBusy() {
    return this.#worker?.queue.length > 0;
  }

  get isAlive() {
    return this.#worker !== undefined;
  }

  answerNext() {
    this.#worker?.queue.shift()?.();
  }

  crash() {
    this.#worker?.onCrash(new Error("a planted crash"));
  }

  #start(onCrash) {
    const sessions = [];
    const open = (...args) => {
      const session = engine.open(...args);
      const work = session.work.bind(session);
      if (this.manual) session.work = () => work(0);
      sessions.push(session);
      return session;
    };
    const requests = requestsOf({ open, judge: engine.judge.bind(engine), readCases: engine.readCases.bind(engine) });
    const worker = { queue: [], onCrash };
    this.#worker = worker;
    this.started++;
    return {
      ping: async () => {},
      request: (name, request) =>
        new Promise((resolve) => {
          worker.queue.push(() => resolve((async () => requests[name](structuredClone(request)))()));
          if (!this.manual) setImmediate(() => worker.queue.shift()?.());
        }),
      terminate: () => {
        this.#worker = undefined;
        worker.queue.length = 0;
        for (const session of sessions) session.close();
      },
    };
  }
}
