// Questions about a program's text. They have a worker of their own, so that no run can hold up the editor.
import { messageOf, notify } from "../ui/notices.js";
import { type Answer, Connection } from "./connection.js";
import type { Service } from "./worker.js";

let connection: Connection | undefined;

function connect(): Connection {
  return new Connection((reason) => {
    connection = undefined;
    notify(`The editor's engine failed: ${messageOf(reason)}. The next edit starts a new one.`);
  });
}

async function ask<Name extends keyof Service>(name: Name, ...args: Parameters<Service[Name]>): Promise<Answer<Name>> {
  connection ??= connect();
  const asked = connection;
  try {
    return await asked.call(name, ...args);
  } catch (error) {
    // A RangeError is the engine's own refusal. After anything else, it cannot be trusted.
    if (connection === asked && (error as Error).name !== "RangeError") {
      asked.end(new Error(messageOf(error)));
      connection = undefined;
    }
    throw error;
  }
}

const analyse = (source: string, language: string, dialect: string) => ask("analyse", source, { language, dialect });

export const reference = {
  languages: () => ask("languages"),
  compose: (...args: Parameters<Service["compose"]>) => ask("compose", ...args),
  analyse,
  /** Undefined on failure: without an analysis a picture only lacks its route. */
  analyseForPicture: (...args: Parameters<typeof analyse>) => analyse(...args).catch(() => undefined),
};
