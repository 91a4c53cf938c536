// The examples in a page of the manual. The site shows them as embeds, and docs/docs.test.js runs them.
import type { Token } from "markdown-it";

/** A fenced block, with the `text stdin` and `text stdout` blocks that follow it. */
export interface Example {
  readonly token: Token;
  /** The first word after the fence: one of our languages, or another such as `sh`. */
  readonly language: string;
  /** The words after that one, each as `name=value`. */
  readonly options: Readonly<Partial<Record<Option, string>>>;
  readonly source: string;
  stdin?: string;
  stdout?: string;
}

const OPTIONS = ["dialect", "seed", "exit", "max"] as const;
type Option = (typeof OPTIONS)[number];

/** Which stream a fenced block shows, if any. */
export const streamOf = ({ info }: Token): "stdin" | "stdout" | undefined =>
  (["stdin", "stdout"] as const).find((name) => info.trim().split(/ +/).at(-1) === name);

/** Throws, naming the place in `page`, at a block that is neither run nor shown as its writer meant. */
export function examplesIn(tokens: readonly Token[], page: string): Example[] {
  const examples: Example[] = [];
  for (const token of tokens.filter(({ type }) => type === "fence")) {
    const fault = (what: string): Error => new Error(`${page}:${(token.map?.[0] ?? 0) + 1}: ${what}`);
    const stream = streamOf(token);
    if (stream) {
      const last = examples.at(-1);
      if (!last || stream in last || "stdout" in last) throw fault(`this ${stream} block follows no example`);
      last[stream] = token.content;
      continue;
    }
    const [language = "", ...words] = token.info.trim().split(/ +/);
    const stray = words.find((word) => !OPTIONS.some((name) => word.startsWith(`${name}=`)));
    if (stray) throw fault(`'${stray}' is none of ${OPTIONS.map((name) => `${name}=`).join(", ")}`);
    const options = Object.fromEntries(words.map((word) => word.split("=")));
    examples.push({ token, language, options, source: token.content });
  }
  return examples;
}
