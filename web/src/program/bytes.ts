// Any bytes as a string, so that an input which is not UTF-8 is stored and compared like any other. As in Python's
// "surrogateescape", a byte that is no part of a character is held as a lone surrogate, from U+DC80 to U+DCFF.

const ESCAPE = 0xdc00;
const ESCAPED = /[\udc80-\udcff]/u;

/** Whether every byte that the string stands for is part of a character. */
export const isText = (text: string): boolean => !ESCAPED.test(text);

/** Decodes as a person would read it, with U+FFFD for what is not UTF-8. */
export const decode = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

/** The end of the bytes from `start` that `decode` turns into one code point, which may be a U+FFFD. */
export function endOfCharacter(bytes: Uint8Array, start: number): number {
  const lead = bytes[start] ?? 0;
  const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte rule out overlong forms, surrogates, and values past U+10FFFF.
  const second = bytes[start + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return start + 1;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return start + 1;
  let end = start + 1;
  while (end < start + length && ((bytes[end] ?? 0) & 0xc0) === 0x80) end++;
  return end;
}

/** Whether a U+FFFD that was decoded at `start` is really there, and does not stand for other bytes. */
export const holdsReplacement = (bytes: Uint8Array, start: number): boolean =>
  bytes[start] === 0xef && bytes[start + 1] === 0xbf && bytes[start + 2] === 0xbd;

export function fromBytes(bytes: Uint8Array): string {
  let [text, at] = ["", 0];
  for (const character of decode(bytes)) {
    const end = endOfCharacter(bytes, at);
    if (character !== "\ufffd" || holdsReplacement(bytes, at)) text += character;
    else while (at < end) text += String.fromCharCode(ESCAPE + (bytes[at++] ?? 0));
    at = end;
  }
  return text;
}

export function toBytes(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  if (isText(text)) return bytes;
  // The encoder has written three bytes for each lone surrogate, so the result can be made in place.
  let [read, written] = [0, 0];
  for (const character of text) {
    const end = endOfCharacter(bytes, read);
    if (isText(character)) while (read < end) bytes[written++] = bytes[read++] ?? 0;
    else bytes[written++] = character.charCodeAt(0) - ESCAPE;
    read = end;
  }
  return bytes.subarray(0, written);
}
