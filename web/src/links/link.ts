// The fragment of a permalink. docs/links.md gives the format.
import type { Breakpoint, Language } from "windrose-lang";
import { fromBytes, isText, toBytes } from "../program/bytes.js";
import { checkSize } from "../program/decode.js";
import { isWord, WORD } from "../program/program.js";

export interface Link {
  readonly source: string;
  readonly language: string;
  /** These three are empty for the default. */
  readonly dialect: string;
  readonly seed: string;
  readonly maxSteps: string;
  /** Even an empty input is an input, which ends unless `more` is set. */
  readonly stdin?: string | undefined;
  readonly more?: boolean | undefined;
  /** Opens the debugger there. */
  readonly tick?: number | undefined;
  readonly breakpoints?: readonly Breakpoint[] | undefined;
  /** The text of a file of cases. */
  readonly tests?: string | undefined;
}

type Languages = readonly Pick<Language, "id" | "dialects">[];
type Bytes = Uint8Array<ArrayBuffer>;

/** Up to this many bytes a source with nothing else is left plain, so that the official playground opens the link too. */
const SHORT = 1500;

function toBase64Url(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
}

function bytesOf(binary: string): Bytes {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

const PARTS: Record<string, string> = {
  s: "program",
  z: "program",
  in: "input",
  inbytes: "input",
  bp: "breakpoint",
  tests: "list of tests",
};

const cutShort = (key: string, or: string): Error => new Error(`its ${PARTS[key]} ('${key}') is cut short or ${or}`);

function fromBase64Url(key: string, text: string): Bytes {
  try {
    return bytesOf(
      atob(
        text
          .replaceAll("-", "+")
          .replaceAll("_", "/")
          .replace(/={1,16}$/, ""),
      ),
    );
  } catch {
    throw cutShort(key, "is not base64url");
  }
}

function toText(key: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: key === "in" }).decode(bytes);
  } catch {
    throw cutShort(key, "is not UTF-8");
  }
}

const deflate = async (bytes: Bytes): Promise<Bytes> =>
  new Uint8Array(
    await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer(),
  );

async function inflate(key: string, bytes: Bytes): Promise<Uint8Array> {
  // Fed in small pieces, because each is inflated whole before its size can be checked.
  let fed = 0;
  const feed = new ReadableStream<BufferSource>({
    pull(stream) {
      if (fed < bytes.length) stream.enqueue(bytes.subarray(fed, fed + 4096));
      else stream.close();
      fed += 4096;
    },
  });
  const reader = feed.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const pieces: Bytes[] = [];
  for (let size = 0; ; ) {
    const { value } = await reader.read().catch(() => Promise.reject(cutShort(key, "damaged")));
    if (!value) return new Uint8Array(await new Blob(pieces).arrayBuffer());
    size += value.length;
    checkSize(size);
    pieces.push(value);
  }
}

/** As in "cell.3.-4" or "split", with any condition after one more dot. */
function writeBreakpoint(breakpoint: Breakpoint): string {
  const cell = "x" in breakpoint ? [breakpoint.x, breakpoint.y] : [];
  const condition = breakpoint.condition ? [toBase64Url(new TextEncoder().encode(breakpoint.condition))] : [];
  return [breakpoint.kind, ...cell, ...condition].join(".");
}

function readBreakpoint(text: string): Breakpoint {
  const match = /^(?:(cell|write)\.(-?\d+)\.(-?\d+)|(output|split|merge|halt))(?:\.([\w-]+))?$/.exec(text);
  if (!match) throw new Error(`'bp' has '${text.slice(0, 40)}', which is no breakpoint`);
  const [, placed, x = "", y = "", kind = placed, condition] = match;
  return {
    kind,
    ...(placed && { x: `${BigInt(x)}`, y: `${BigInt(y)}` }),
    ...(condition && { condition: toText("bp", fromBase64Url("bp", condition)) }),
  } as Breakpoint;
}

/** A 32-bit FNV-1a hash, in base 36. It is there to notice accidents, not forgery. */
const checkOf = (bytes: Uint8Array): string =>
  (bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36);

/** The only form that the official playground reads. */
export const bareLink = (source: string): string => `#s=${toBase64Url(new TextEncoder().encode(source))}`;

/**
 * An empty deflate block, which any decompressor skips. At the start of `z` it says that the link ends with a check.
 * That has to be said inside the source, because the source comes first, and any part of a link that is cut short after
 * it would otherwise be a good link too.
 */
const CHECK_FOLLOWS = [0, 0, 0, 0xff, 0xff];

export async function writeLink(link: Link, languages: Languages): Promise<string> {
  const bytes = new TextEncoder().encode(link.source);
  const usual = languages.find(({ id }) => id === link.language)?.dialects[0].id;
  const fields = Object.entries({
    lang: link.language === languages[0]?.id ? undefined : link.language,
    dialect: (link.dialect !== usual && link.dialect) || undefined,
    [isText(link.stdin ?? "") ? "in" : "inbytes"]:
      link.stdin === undefined ? undefined : toBase64Url(toBytes(link.stdin)),
    more: link.more ? 1 : undefined,
    seed: link.seed || undefined,
    max: link.maxSteps || undefined,
    tick: link.tick,
    bp: link.breakpoints?.map(writeBreakpoint).join("~") || undefined,
    tests: link.tests ? toBase64Url(await deflate(new TextEncoder().encode(link.tests))) : undefined,
  }).flatMap(([key, value]) => (value === undefined ? [] : [`${key}=${value}`]));
  if (fields.length === 0 && bytes.length <= SHORT) return bareLink(link.source);
  const packed = new Uint8Array(await new Blob([Uint8Array.from(CHECK_FOLLOWS), await deflate(bytes)]).arrayBuffer());
  return `#${[`z=${toBase64Url(packed)}`, ...fields, `check=${checkOf(bytes)}`].join("&")}`;
}

/** What chat and mail programs add to a link. Those at its end are bounded, since `+$` takes time in the square of a length. */
const ADDITIONS = [
  /[\r\n][\s>]*/g, // a wrapped line, quoted or not
  /[\s\p{Cf}]|\\(?=[_~-])/gu, // blanks, invisible break marks, and Markdown's escapes
  /^#+|\?utm_[^&]*/g,
  /[.,;)>\]]{1,16}$|(?<=[\w-])[.,;)>\]*!?'"\p{Pf}。、，]{1,16}$/gu,
];

function fieldsOf(fragment: string): Map<string, string> {
  const bytes = fragment.replace(/%(?:25)*([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const unescaped = new TextDecoder().decode(bytesOf(bytes));
  const pairs = ADDITIONS.reduce((text, addition) => text.replace(addition, ""), unescaped)
    .replaceAll("&amp;", "&")
    .split("&");
  return new Map(
    pairs
      .filter((pair) => pair.includes("="))
      .map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]),
  );
}

function inputOf(fields: Map<string, string>): string | undefined {
  const [text, bytes] = [fields.get("in"), fields.get("inbytes")];
  if (bytes !== undefined) return fromBytes(fromBase64Url("inbytes", bytes));
  return text === undefined ? undefined : toText("in", fromBase64Url("in", text));
}

/** Undefined if the fragment is not a link to a program. Throws, saying why, if it is a damaged one. */
export async function readLink(fragment: string, languages: Languages): Promise<Link | undefined> {
  const fields = fieldsOf(fragment);
  const key = fields.has("z") ? "z" : "s";
  const packed = fields.get(key);
  if (packed === undefined) {
    if (["lang", "dialect", "in", "inbytes", "seed", "max", "tick", "bp", "tests"].some((name) => fields.has(name)))
      throw new Error("it holds no program");
    return undefined;
  }
  const checked = (name: string, accepts: (value: string) => boolean, wanted: string): string => {
    const value = fields.get(name);
    if (value === undefined || accepts(value)) return value ?? "";
    throw new Error(`'${name}' is '${value.slice(0, 40)}', but must be ${wanted}`);
  };
  const oneOf = (name: string, choices: readonly { id: string }[]): string =>
    checked(
      name,
      (value) => choices.some(({ id }) => id === value),
      `one of ${choices.map(({ id }) => id).join(", ")}`,
    );

  const raw = fromBase64Url(key, packed);
  const bytes = key === "z" ? await inflate(key, raw) : raw;
  checkSize(bytes.length);
  const hasCheck = key === "z" && CHECK_FOLLOWS.every((byte, i) => raw[i] === byte);
  if (hasCheck && fields.get("check") !== checkOf(bytes))
    throw new Error("it is cut short or has been changed, since its 'check' is missing or wrong");

  const language = oneOf("lang", languages) || (languages[0]?.id ?? "");
  const tick = checked(
    "tick",
    (value) => isWord(value) && Number.isSafeInteger(Number(value)),
    "a whole number below 2^53",
  );
  const tests = fields.get("tests");
  return {
    source: toText(key, bytes),
    language,
    dialect: oneOf("dialect", languages.find(({ id }) => id === language)?.dialects ?? []),
    seed: checked("seed", isWord, WORD),
    maxSteps: checked("max", isWord, WORD),
    stdin: inputOf(fields),
    more: checked("more", (value) => /^[01]$/.test(value), "0 or 1") === "1",
    tick: tick === "" ? undefined : Number(tick),
    breakpoints: fields.get("bp")?.split("~").filter(Boolean).map(readBreakpoint),
    tests: tests && toText("tests", await inflate("tests", fromBase64Url("tests", tests))),
  };
}
