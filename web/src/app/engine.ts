// Questions about a program's text. They have a worker of their own, so that no run can hold up the editor.
import type { Analysis } from "windrose-lang";
import { Connection } from "../worker/connection.js";
import type { Service } from "../worker/worker.js";

let connection = new Connection();

export const reference = {
  languages: () => connection.call("languages"),

  compose: (...args: Parameters<Service["compose"]>) => connection.call("compose", ...args),

  /** Without an analysis the editor still works, so a failure only costs a new worker. */
  async analyse(source: string, language: string, dialect: string): Promise<Analysis | undefined> {
    const asked = connection;
    try {
      return await asked.call("analyse", source, { language, dialect });
    } catch {
      // All the calls that were out fail together, and only the first may replace the worker.
      asked.end();
      if (connection === asked) connection = new Connection();
      return undefined;
    }
  },
};
