import { describe, expect, test } from "vitest";
import { builds, inCheckout, looping, native, save, wasi } from "./harness.js";

const MEMORY = /memory limit of 16 MiB \(--max-memory/;

// Each prints "7 " first.
const runaways = [
  ["squaring", looping("7.2", ":*"), [], /integer.* 32 KiB.*--max-memory/],
  ["a stack", looping("7.", "11111111"), [], MEMORY],
  ["a stack of large numbers", looping("7.9:*:*:*:*:*:*", "1+:"), [], MEMORY],
  ["far cells", looping("7.9", "9+:::*:p"), [], MEMORY],
  ["splitting", `7.v\n  >t#v<\n  ^  <`, ["--v0"], MEMORY],
];

describe.each(builds)("the $name command", ({ windy, shell }) => {
  test.each(runaways)("stops endless %s at a named limit, and keeps the output", (_, source, args, message) => {
    const { stdout, stderr, exit } = windy([save("runaway.wnd", source), "--max-memory", "16M", ...args]);
    expect([stdout.slice(0, 2), stderr, exit]).toEqual(["7 ", expect.stringMatching(message), 1]);
  });

  test.each(["pushing.w", "forking.w"])("stops Wierd's endless %s", (name) => {
    const file = inCheckout(`bench/programs/${name}`);
    expect(windy([file, "--max-memory=16M"])).toMatchObject({ stderr: expect.stringMatching(MEMORY), exit: 1 });
  });

  test.each([
    ["number.wnd", "&.@"],
    ["line.wml", "prompt a"],
  ])("refuses a huge piece of input to %s", (name, source) => {
    const { stderr, exit } = shell(
      `(head -c 5000000 /dev/zero | tr '\\0' 1) 2>&- | "$0" ${save(name, source)} --max-memory=16M`,
    );
    expect([stderr, exit]).toEqual([expect.stringContaining("--max-memory"), 1]);
  });

  test("stops a flood of distinct unknown glyphs", () => {
    const file = save("glyphs.wnd", looping('"一"', "1+:99+0p        "));
    const { stderr, exit } = windy([file, "--max-memory=1M"]);
    expect([stderr.slice(-100), exit]).toEqual([expect.stringContaining("memory limit of 1 MiB"), 1]);
  });

  test("streams more output than the memory limit", () => {
    const { stdout, exit } = windy([save("flood.wnd", looping("", "9.")), "--max-memory=1M", "--max-steps=16000000"]);
    expect([stdout.length, exit]).toEqual([4_000_000, 124]);
  });
});

describe.runIf(process.platform === "linux")("under ulimit -v, the native command", () => {
  test.each(runaways.slice(1))("reports endless %s as the memory limit", (_, source, args) => {
    const file = save("runaway.wnd", source);
    const { stdout, stderr, exit } = native.shell(`ulimit -v 60000; "$0" ${file} --stats ${args.join(" ")}`);
    const message = /no more memory.*1 GiB \(--max-memory.*\n\{"ticks":\d+,.*\}\n$/;
    expect([stdout.slice(0, 2), stderr, exit]).toEqual(["7 ", expect.stringMatching(message), 1]);
  });

  test("keeps no more input than it has yet to read", () => {
    const file = save("skip.wnd", "&.@");
    const line = `ulimit -v 60000; (head -c 70000000 /dev/zero | tr '\\0' ' '; echo 5) | "$0" ${file}`;
    expect(native.shell(line)).toEqual({ stdout: "5 ", stderr: "", exit: 0 });
  });
});

test.runIf(process.platform === "linux")("the WASI command runs under ulimit -v", () => {
  const { stdout, stderr, exit } = wasi.shell(
    `ulimit -v 4000000; "$0" ${save("stack.wnd", runaways[1][1])} --max-memory 16M`,
  );
  expect([stdout, stderr, exit]).toEqual(["7 ", expect.stringMatching(MEMORY), 1]);
});

test.runIf(process.platform === "linux")("under ulimit -v, the library names the flag that lets it run", () => {
  const script = `const { load } = await import(${JSON.stringify(inCheckout("dist/lib/index.js"))});
    console.log((await load()).run("7.@").stdout);`;
  const node = (flag) => native.shell(`ulimit -v 4000000; node ${flag} ${save("host.mjs", script)}`);
  expect(node("").stderr).toContain("start Node with --disable-wasm-trap-handler");
  expect(node("--disable-wasm-trap-handler").stdout).toBe("7 \n");
});
