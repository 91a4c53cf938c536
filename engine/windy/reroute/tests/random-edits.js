// Seeded random programs, edits to them, and the law that each edit must keep.

const WINDS = [
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
];
const ARROWS = "→↗↑↖←↙↓↘";
const SIDE = 12;
const PLAIN = [..."0123456789+-*:\\$!....  &&?", '"ab"', '" v"', "# "];
const RARE = ["_", "|", "~", "t", "t", "≫", "≪", "31g", "73p", "g", "&59p", "59g", "p"];
/** What an insertion prints, which no program does. */
const MARK = "§";

/** A function that gives a whole number below its argument. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Writes glyphs under pointers that wander about, so that most of the program is on its route, and the route crosses itself. */
export function randomProgram(random) {
  const rows = Array.from({ length: SIDE }, () => Array(SIDE).fill(undefined));
  const rare = [RARE[random(RARE.length)], RARE[random(RARE.length)], "_", "|"].slice(0, random(5));
  const walkers = [{ x: 0, y: 0, wind: 0, speed: 1 }];
  for (const start of walkers) {
    let { x, y, wind, speed } = start;
    let word = [];
    const ahead = (towards, cells = speed) => [x + WINDS[towards][0] * cells, y + WINDS[towards][1] * cells];
    const inside = (cell) => cell.every((at) => at >= 0 && at < SIDE);
    for (let left = 10 + random(40); inside([x, y]) && left > -SIDE; left--) {
      if (word.length === 0) {
        const turns = [0, 2, 4, 6, random(8)].filter((to) => inside(ahead(to, 3)) && to !== (wind + 4) % 8);
        const mustTurn = !inside(ahead(wind, speed + 1)) || random(5) === 0;
        const choices = mustTurn ? turns.map((to) => ARROWS[to]) : rare.length > 0 && random(7) === 0 ? rare : PLAIN;
        word = [...(left <= 0 ? "@" : (choices[random(choices.length)] ?? "@"))];
      }
      const next = word.shift();
      rows[y][x] ??= next;
      const glyph = rows[y][x];
      if (glyph === "@") break;
      const others = { _: [0, 4], "|": [6, 2], "~": [0, 1, 2, 3, 4, 5, 6, 7], t: [wind, (wind + 4) % 8] }[glyph] ?? [];
      for (const to of walkers.length < 12 ? others.slice(1) : []) {
        walkers.push({ x: ahead(to)[0], y: ahead(to)[1], wind: to, speed });
      }
      wind = others[0] ?? (ARROWS.includes(glyph) ? ARROWS.indexOf(glyph) : wind);
      speed = Math.max(1, speed + (glyph === "≫") - (glyph === "≪"));
      [x, y] = ahead(wind, speed + (glyph === "#"));
    }
  }
  return rows
    .map((row) =>
      row
        .map((glyph) => glyph ?? " ")
        .join("")
        .trimEnd(),
    )
    .join("\n");
}

/** An edit, and a program that the result must run like once the marks are left out of its output. */
export function randomEdit(engine, source, random) {
  const { route, tones } = engine.analyse(source);
  const ways = [];
  for (let at = 0; at < route.length; at += 7) {
    const [x, y, dx, dy, stride, count] = route.subarray(at, at + 6);
    for (let step = 0; step < count; step++)
      ways.push({ x: x + dx * stride * step, y: y + dy * stride * step, dx, dy });
  }
  const way = ways[random(ways.length)];
  const kind = ["insert", "insert", "remove", "row", "column", "move"][random(6)];
  if (kind === "row" || kind === "column")
    return { edit: { kind, at: random(SIDE), count: 1 + random(3) }, like: source };
  if (kind === "move") {
    const area = { x: random(SIDE), y: random(SIDE), width: 1 + random(SIDE), height: 1 + random(SIDE) };
    return { edit: { kind, area, dx: random(6) - 1, dy: random(6) - 1 }, like: source };
  }
  // To blank a cell is the same as to remove it if only one route runs it, and not as part of a string.
  const isAlone = ways.filter(({ x, y }) => x === way.x && y === way.y).length === 1;
  if (way.dx === 0 && way.dy === 0) return { edit: { kind: "row", at: way.y, count: 1 }, like: source };
  if (tones[way.y]?.[way.x] === "s" || !isAlone)
    return { edit: { kind: "insert", after: way, text: '""' }, like: source };
  if (kind === "insert") return { edit: { kind, after: way, text: `"${MARK}",` }, like: source };
  const rows = source.split("\n").map((row) => [...row]);
  if (rows[way.y]?.[way.x]) rows[way.y][way.x] = " ";
  return { edit: { kind, at: way }, like: rows.map((row) => row.join("")).join("\n") };
}

/** Says how `edited` runs unlike `like`, with inputs and seeds that the edit was not given; undefined if it does not. */
export function difference(engine, like, edited) {
  for (const [seed, stdin] of ["1 2 3", "", "0 0 0 0 0 0", "64 0 118 3 0 35", "-1 0 5 0 1 1 0"].entries()) {
    const run = (source, maxSteps) => {
      const { stdout, exit } = engine.run(source, { seed, stdin, maxSteps, maxMemory: 1 << 20 });
      return { stdout: stdout.replaceAll(MARK, ""), exit };
    };
    // Either may take longer than the other, so each in turn is given a short run and the other a long one.
    for (const [first, second] of [
      [like, edited],
      [edited, like],
    ]) {
      const short = run(first, 150);
      const hasEnded = short.exit === 0 || short.exit === 134;
      const long = run(second, hasEnded || short.stdout ? 3000 : 0);
      const agrees = hasEnded
        ? long.stdout === short.stdout && long.exit === short.exit
        : long.stdout.startsWith(short.stdout);
      if (!agrees) return { seed, stdin, short, long };
    }
  }
  return undefined;
}
