// The colours and emphasis that a program asks for with a terminal's SGR sequences, such as ESC [ 1 ; 31 m.

type Rgb = readonly number[];

export interface Style {
  readonly foreground?: Rgb | undefined;
  readonly background?: Rgb | undefined;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

/** It has every field, since objects of one shape are copied several times as fast. */
export const PLAIN: Style = {
  foreground: undefined,
  background: undefined,
  bold: false,
  italic: false,
  underline: false,
  inverse: false,
};

const SWITCHES: Record<number, Style> = {
  1: { bold: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  22: { bold: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
};

const rgb = (value: number): Rgb => [value >> 16, (value >> 8) & 255, value & 255];

/** Black, red, green, yellow, blue, magenta, cyan and white, and then the same but bright. */
const NAMED = [
  0x000000, 0xcd3131, 0x1fa348, 0xd1a300, 0x2472c8, 0xbc3fbc, 0x11a8cd, 0xd0d0d0, 0x707070, 0xf14c4c, 0x3fd46c,
  0xf5e042, 0x3b8eea, 0xd670d6, 0x3fd0e8, 0xffffff,
].map(rgb);

/** One of xterm's 256 colours: the named ones, a cube with six levels a side, and 24 greys. */
function indexed(index: number): Rgb | undefined {
  if (index < 16 || index > 255) return NAMED[index];
  if (index >= 232) return rgb(0x010101 * (8 + 10 * (index - 232)));
  return [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6).map((level) => level && 55 + 40 * level);
}

/** Takes from `codes` the colour that follows a 38 or a 48: either 5 and an index, or 2 and red, green and blue. */
function takeColour(codes: number[]): Rgb | undefined {
  if (codes.shift() === 5) return indexed(codes.shift() ?? 0);
  return [0, 1, 2].map(() => Math.min(255, codes.shift() ?? 0));
}

function codesOf(parameters: string): string[] {
  if (!parameters.includes(":")) return parameters.split(";");
  // With colons, a colour may name a colour space before its red, and any other code may have a variant.
  const flat = parameters.replace(/\b([34]8):2:\d*(?=(?::\d*){3})/g, "$1:2").replace(/\b4:0(?=;|$)/g, "24");
  return flat.split(";").flatMap((part) => (/^[34]8:/.test(part) ? part.split(":") : part.split(":", 1)));
}

/** The style after a sequence with these parameters, such as "1;31". Codes that are not drawn are ignored. */
export function styleAfter(before: Style, parameters: string): Style {
  let style = before;
  for (const rest = codesOf(parameters).map(Number); rest.length > 0; ) {
    const code = rest.shift() ?? 0;
    const [tens, units] = [Math.floor(code / 10), code % 10];
    const isExtended = code === 38 || code === 48;
    const colour = isExtended ? takeColour(rest) : units < 8 ? NAMED[units + (tens >= 9 ? 8 : 0)] : undefined;
    if (code === 0) style = PLAIN;
    else if (tens === 3 || tens === 9) style = { ...style, foreground: colour };
    else if (tens === 4 || tens === 10) style = { ...style, background: colour };
    else style = { ...style, ...SWITCHES[code] };
  }
  return style;
}

const [BLACK, GREY, WHITE] = [rgb(0), rgb(0x707070), rgb(0xffffff)];
/** `--surface` in each theme. */
const SURFACES = { light: WHITE, dark: rgb(0x161d27) };
/** What WCAG asks of text. */
const LEAST_CONTRAST = 4.5;

/** How much light each level of red, green or blue gives. It is a table because every coloured span needs it many times. */
const LIGHT = Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);

const lightOf = (level = 0): number => LIGHT[level] ?? 0;
const luminance = (colour: Rgb): number =>
  0.2126 * lightOf(colour[0]) + 0.7152 * lightOf(colour[1]) + 0.0722 * lightOf(colour[2]);

function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** `colour`, made as much darker or lighter as it takes to be read on `background`. */
function readable(colour: Rgb | undefined, background: Rgb): Rgb {
  const extreme = contrast(BLACK, background) > contrast(WHITE, background) ? BLACK : WHITE;
  for (let share = 0; colour && share < 1; share += 1 / 8) {
    const mixed = colour.map((level) => Math.round(level + ((extreme[0] ?? 0) - level) * share));
    if (contrast(mixed, background) >= LEAST_CONTRAST) return mixed;
  }
  return extreme;
}

const css = (colour: Rgb): string => `rgb(${colour.join(" ")})`;

/** An element's inline style. The style sheet takes its colour from `--light` or `--dark`, by the theme. */
export function cssOf({ foreground, background, bold, italic, underline, inverse }: Style): Record<string, string> {
  const [ink, paper] = inverse ? [background, foreground ?? GREY] : [foreground, background];
  return {
    ...((ink ?? paper) && {
      "--light": css(readable(ink, paper ?? SURFACES.light)),
      "--dark": css(readable(ink, paper ?? SURFACES.dark)),
    }),
    ...(paper && { background: css(paper) }),
    ...(bold && { fontWeight: "bold" }),
    ...(italic && { fontStyle: "italic" }),
    ...(underline && { textDecoration: "underline" }),
  };
}
