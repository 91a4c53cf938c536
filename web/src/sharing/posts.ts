// A program as a post for a forum or a wiki. Whatever is in its source or its name is shown there as text.
import type { Language } from "windrose-lang";
import type { Program } from "../program/program.js";
import { sizeOf } from "../program/size.js";

export interface Post {
  readonly program: Pick<Program, "name" | "source" | "dialect">;
  readonly language: Pick<Language, "id" | "name" | "specification" | "dialects">;
  /** The address that opens the program. */
  readonly link: string;
}

const TRY_IT = "Try it in Windrose";

/** What follows the language's name. The count has no separator, since leaderboards read the last number in a heading. */
function dialectAndBytes({ program: { source, dialect }, language }: Post): string {
  const { bytes } = sizeOf(source);
  const isUsual = dialect === "" || dialect === language.dialects[0].id;
  return `${isUsual ? "" : ` (${dialect})`}, ${bytes} ${bytes === 1 ? "byte" : "bytes"}`;
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();
const withLineEnd = (source: string): string => (source.endsWith("\n") ? source : `${source}\n`);

/** Encodes the characters that an address may hold, but that would end a link or begin other markup. */
const escapeAddress = (address: string): string =>
  address.replace(/[()[\]{}'|\\]/g, (found) => `%${found.charCodeAt(0).toString(16).toUpperCase()}`);

const markdownLink = (text: string, address: string): string => `[${text}](${escapeAddress(address)})`;

/** Only a run of backticks as long as the fence can close it, so the fence is longer than any in the source. */
function codeBlock(source: string, info = ""): string {
  const longest = (source.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${info}\n${withLineEnd(source)}${fence}`;
}

const paragraphs = (...all: string[]): string => `${all.join("\n\n")}\n`;

/** In the form that is customary on Code Golf Stack Exchange. */
export function golfAnswerOf(post: Post): string {
  const { program, language, link } = post;
  return paragraphs(
    `# ${markdownLink(language.name, language.specification)}${dialectAndBytes(post)}`,
    codeBlock(program.source),
    markdownLink(TRY_IT, link),
  );
}

export function markdownOf(post: Post): string {
  const { program, language, link } = post;
  return paragraphs(
    `## ${oneLine(program.name).replace(/[\\`*_~[\]<>&#$]/g, "\\$&")}`,
    codeBlock(program.source, language.id),
    `${markdownLink(language.name, language.specification)}${dialectAndBytes(post)}. ${markdownLink(TRY_IT, link)}.`,
  );
}

export function mediaWikiOf(post: Post): string {
  const { program, language, link } = post;
  // A single underscore means nothing, but two begin a switch such as __NOTOC__. A colon may make a link.
  const name = oneLine(program.name).replace(/[&<>[\]{}|'=~:]|_(?=_)/g, (found) => `&#${found.charCodeAt(0)};`);
  // In <pre>, MediaWiki still reads entities and <nowiki>. A browser drops one line end after the tag, so one is given.
  const code = withLineEnd(program.source).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return paragraphs(
    `=== ${name} ===\n<pre>\n${code}</pre>`,
    `[${escapeAddress(language.specification)} ${language.name}]${dialectAndBytes(post)}. [${escapeAddress(link)} ${TRY_IT}].`,
  );
}
