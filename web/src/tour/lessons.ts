// The tour's lessons. In their texts, what stands between backquotes is code.

/** What a whole run did. */
export interface Trial {
  /** The glyphs that it ran. */
  readonly glyphs: readonly string[];
  readonly collides: boolean;
}

export interface Lesson {
  /** Progress is stored under it. */
  readonly id: string;
  readonly title: string;
  readonly idea: string;
  readonly task: string;
  readonly hint: string;
  readonly starter: string;
  /** A phone shows the Cell pane in place of stdin. */
  readonly showsCell?: boolean;
  /** Each run must print this, and exit with 0. */
  readonly runs: readonly [Run, ...Run[]];
  /** What else the first run must do, and what to say if it does not. */
  readonly demand?: { met(trial: Trial): boolean; readonly unmet: string };
}

interface Run {
  readonly stdin?: string;
  readonly stdout: string;
}

export const LANGUAGE = "windy";

const runsOneOf = (glyphs: string) => (trial: Trial) => [...glyphs].some((glyph) => trial.glyphs.includes(glyph));

export const LESSONS: readonly Lesson[] = [
  {
    id: "arrow",
    title: "The first arrow",
    idea: "An instruction pointer (IP) starts at the top left and drifts east, running each cell. Arrows turn it, and `@` halts it.",
    task: "This one prints 7 and drifts away for ever. Steer it to the `@` with an arrow.",
    hint: "Choose the cell just after the dot, then press `↓` in the palette. The shaded route follows at once.",
    starter: "7.\n\n  @\n",
    runs: [{ stdout: "7 " }],
    demand: { met: runsOneOf("→↗↑↖←↙↓↘>^<v"), unmet: "It gets there without an arrow. Use one." },
  },
  {
    id: "diagonal",
    title: "Eight winds",
    idea: "Winds blow along the diagonals too. A digit pushes its value on the IP's stack, and `.` pops a value and prints it.",
    task: "Lay one diagonal arrow, so that it prints 1 and 2 and halts.",
    hint: "Follow the slope of `2.@` back up to the first row: `↘` goes at (2, 0).",
    starter: "1.\n\n    2\n     .\n      @\n",
    runs: [{ stdout: "1 2 " }],
    demand: { met: runsOneOf("↗↖↙↘"), unmet: "It never rides a diagonal wind. Use one." },
  },
  {
    id: "stack",
    title: "The stack",
    idea: "Each digit is a number of its own. `+`, `-`, `*` and `/` pop two values and push the result.",
    task: "Fill the gap, so that it prints 42.",
    hint: "6 times 7: `*` goes at (2, 0).",
    starter: "67 .@\n",
    runs: [{ stdout: "42 " }],
    demand: { met: runsOneOf("+-*/"), unmet: "It does no arithmetic. Work the number out." },
  },
  {
    id: "string",
    title: "Strings",
    idea: "Between two quotes, each cell pushes its character. `,` prints one, and the last one pushed comes out first.",
    task: "Make it print Hi.",
    hint: "Write it backwards. Choose (1, 0) and type `iH`. First press `i` if the status line says NORMAL, or `⌨` on a phone.",
    starter: '"??",,@\n',
    runs: [{ stdout: "Hi" }],
  },
  {
    id: "branch",
    title: "Input and a choice",
    idea: "`&` reads a number. `_` pops a value, and sends the IP east if it is 0, and west if not.",
    task: "Make it print N for the input 0, and Y for any other number.",
    hint: "`_` goes in the gap under the arrow, at (5, 1).",
    starter: '&    ↓\n@,"Y" "N",@\n',
    runs: [
      { stdin: "7", stdout: "Y" },
      { stdin: "0", stdout: "N" },
      { stdin: "-3", stdout: "Y" },
    ],
  },
  {
    id: "loop",
    title: "A loop",
    idea: "A loop is a route that comes back on itself. `:` copies the top value, so there is one to print and one to keep.",
    task: "Close the loop, so that it counts down from its input to 1.",
    hint: "The IP comes west along the second row. Send it back to the `→` with `↑` at (1, 1).",
    starter: "&→:.1-:↓\n       _@\n",
    runs: [
      { stdin: "3", stdout: "3 2 1 " },
      { stdin: "1", stdout: "1 " },
      { stdin: "6", stdout: "6 5 4 3 2 1 " },
    ],
  },
  {
    id: "gust",
    title: "Gusts",
    idea: "`≫` adds 1 to the IP's speed, and `≪` takes 1 away. Cells that it flies over do not run.",
    task: "Fly over all but the last `@`, so that it prints 8.",
    hint: "`≫` goes in the gap, at (1, 0). At speed 2 the IP lands on every other cell.",
    starter: "4 @2@*@.@@\n",
    runs: [{ stdout: "8 " }],
    demand: { met: runsOneOf("≫"), unmet: "It never speeds up. Use a gust." },
  },
  {
    id: "split",
    title: "Two IPs",
    idea: "`t` starts a new IP in the cell behind, heading the other way. `#` jumps a cell, so only the new IP meets this arrow.",
    task: "Split, so that one IP prints 1 and the other 2.",
    hint: "`t` goes in the gap, at (2, 0). Then press Step a few times to watch both IPs.",
    starter: "#↓ 1.@\n 2\n .\n @\n",
    runs: [{ stdout: "1 2 " }],
    demand: { met: runsOneOf("t"), unmet: "One IP does all the work. Split it." },
  },
  {
    id: "collision",
    title: "Halting by collision",
    idea: "IPs that land on one cell merge, and their winds add up. Head-on, the winds cancel and both IPs end.",
    task: "End the program without `@`: steer the two IPs into each other.",
    hint: "Lay `→` at (1, 3) and `←` at (5, 3). They must land on one cell in one tick, and Ticks shows when each arrives.",
    starter: "#↓t1.↓\n 2\n .\n",
    runs: [{ stdout: "1 2 " }],
    demand: {
      met: (trial) => trial.collides && !runsOneOf("@")(trial),
      unmet: "An IP ends at an `@`. Let a collision end them all.",
    },
  },
  {
    id: "cell",
    title: "Finding a mistake",
    idea: "The program runs as you type. The Cell pane lists each visit to the cursor's cell, with the stack before and after. Pick a value there to see what made it.",
    task: "This should print its input squared, plus 1. Choose the `*`, see in Cell what it gets, and mend the program.",
    hint: "The `*` pops 5, and then an empty stack, which gives 0. It needs a copy: `:` goes at (1, 0).",
    starter: "& *1+.@\n",
    showsCell: true,
    runs: [
      { stdin: "5", stdout: "26 " },
      { stdin: "12", stdout: "145 " },
    ],
  },
];
