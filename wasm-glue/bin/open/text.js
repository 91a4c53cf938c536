// The page edits text whose lines end in line feeds. A file also has an encoding, perhaps a byte order mark, and line
// ends of its own. These are taken off on the way to the page and put back on the way to the disk, so that an edit
// changes no byte that it need not.

const BOM = "\ufeff";
const LINE_END = /\r\n|\r|\n/g;

/** @param {Buffer} bytes */
function encodingOf(bytes) {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") throw new Error("it is UTF-32; save the file as UTF-8");
  return start.startsWith("fffe") ? "UTF-16LE" : start.startsWith("feff") ? "UTF-16BE" : "UTF-8";
}

/**
 * @param {string} text
 * @param {ReturnType<typeof encodingOf>} encoding
 */
function toBytes(text, encoding) {
  const bytes = Buffer.from(text, encoding === "UTF-8" ? "utf8" : "utf16le");
  return encoding === "UTF-16BE" ? bytes.swap16() : bytes;
}

/**
 * A file's text. Throws, with the place, if the bytes are neither UTF-8 nor UTF-16 with a BOM.
 * @param {Buffer} bytes
 */
export function decode(bytes) {
  const encoding = encodingOf(bytes);
  const whole = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const again = toBytes(whole, encoding);
  if (again.equals(bytes)) return whole.replace(/^\ufeff/, "").replace(LINE_END, "\n");
  // The decoder has put U+FFFD for what is not valid, so the fault is where the two first differ.
  const valid = bytes.subarray(
    0,
    again.findIndex((byte, i) => byte !== bytes[i]),
  );
  const lines = new TextDecoder(encoding).decode(valid, { stream: true }).split(LINE_END);
  const place = `line ${lines.length}, column ${[...(lines.at(-1) ?? "")].length + 1}`;
  throw new Error(`${place} is not valid ${encoding}; save the file as UTF-8`);
}

/**
 * Gives each line of `text` the end that it had in `old`. A new line gets the commonest.
 * @param {string} text
 * @param {string} old
 */
function withLineEndsOf(text, old) {
  const oldEnds = old.match(LINE_END) ?? [];
  const countOf = (/** @type {string} */ kind) => oldEnds.filter((end) => end === kind).length;
  const [commonest = "\n"] = [...new Set(oldEnds)].sort((a, b) => countOf(b) - countOf(a));
  const [lines, oldLines] = [text.split(LINE_END), old.split(LINE_END)];
  const added = lines.length - oldLines.length;
  // The lines from `tail` on are those that the file ended with before. Any above them have kept their numbers.
  let tail = lines.length;
  while (tail > Math.max(0, added) && lines[tail - 1] === oldLines[tail - 1 - added]) tail--;
  let end = "";
  return lines
    .map((line, i) => {
      if (i === lines.length - 1) return line;
      const wanted = (i >= tail ? oldEnds[i - added] : i < tail - added ? oldEnds[i] : undefined) ?? commonest;
      // A CR and an LF with nothing between them would be read as one line end.
      end = end === "\r" && line === "" && wanted === "\n" ? "\r" : wanted;
      return line + end;
    })
    .join("");
}

/**
 * The bytes for `text`, in the encoding and with the BOM and line ends of the file that it replaces.
 * @param {string} text
 * @param {Buffer} replaced Bytes that `decode` accepts.
 */
export function encodeLike(text, replaced) {
  const encoding = encodingOf(replaced);
  const old = new TextDecoder(encoding, { ignoreBOM: true }).decode(replaced);
  const bom = old.startsWith(BOM) ? BOM : "";
  return toBytes(bom + withLineEndsOf(text, old.slice(bom.length)), encoding);
}
