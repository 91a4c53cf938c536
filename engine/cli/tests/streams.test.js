import { closeSync, constants, existsSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builds, finished, folder, looping, native, patiently, save, started } from "./harness.js";

save("count.wnd", looping("", "1+:."));
save("ask.wnd", '"?",&.@');

/** Node makes a child's first three descriptors blocking, so a test passes this as the fourth. */
function nonBlockingPipe(name) {
  finished("mkfifo", [name]);
  const open = (mode) => openSync(join(folder, name), mode | constants.O_NONBLOCK);
  return { reader: open(constants.O_RDONLY), writer: open(constants.O_WRONLY) };
}

describe.each(builds)("the $name command", ({ name, shell, path }) => {
  test.each(["", "trap '' PIPE;"])("ends quietly when its reader leaves %s", (setting) => {
    const { stdout, stderr } = shell(`${setting} "$0" count.wnd | head -c 6; echo "\${PIPESTATUS[0]}"`);
    expect([stdout, stderr]).toEqual(["1 2 3 141\n", ""]);
  });

  test("ends quietly when the reader of a flood of warnings leaves", () => {
    const file = save("glyphs.wnd", looping('"一"', "1+:99+0p        "));
    expect(shell(`"$0" ${file} 2>&1 | head -c 6; echo "\${PIPESTATUS[0]}"`).stdout).toBe("windy:141\n");
  });

  test.runIf(existsSync("/dev/full")).each(["count.wnd", "version"])("reports a full disk in `windy %s`", (word) => {
    const { stderr, exit } = shell(`"$0" ${word} >/dev/full`);
    expect([stderr, exit]).toEqual(["windy: error: cannot write to stdout: No space left on device\n", 1]);
  });

  test("keeps warnings and output in order when both go to one place", () => {
    const { stdout } = shell(`"$0" ${save("mixed.wnd", "X1.55+,Y2.55+,ZW3.55+,≪")} 2>&1`);
    expect(stdout.replace(/^windy: (\w+).*$/gm, "$1")).toBe("warning\n1 \nwarning\n2 \nwarning\nwarning\n3 \ntrap\n");
  });

  test("reports a stdin that cannot be read", () => {
    expect(shell('"$0" ask.wnd 0>>written')).toMatchObject({ stderr: expect.stringContaining("stdin"), exit: 1 });
  });

  test("shows a prompt before it waits, even on a non-blocking stdin", async () => {
    const { reader, writer } = nonBlockingPipe(`${name}-in`);
    const run = started("sh", ["-c", 'exec "$0" ask.wnd <&3', path], { stdio: ["ignore", "pipe", "pipe", reader] });
    await expect.poll(() => run.stdout, patiently).toBe("?");
    writeSync(writer, "12\n");
    expect([await run.closed, run.stdout, run.stderr]).toEqual([0, "?12 ", ""]);
    for (const end of [reader, writer]) closeSync(end);
  });

  test("loses nothing to a slow reader of a non-blocking stdout", () => {
    const { reader, writer } = nonBlockingPipe(`${name}-out`);
    const args = "count.wnd --max-steps 1200000";
    const line = `exec 4<${name}-out; "$0" ${args} >&3 & sleep 0.5; head -c 588895 <&4; wait`;
    const { stdout } = shell(line, { stdio: ["pipe", "pipe", "pipe", writer] });
    for (const end of [reader, writer]) closeSync(end);
    expect(stdout === Array.from({ length: 100_000 }, (_, index) => `${index + 1} `).join("")).toBe(true);
  });

  test.each([
    ["running", looping('"?",', "")],
    ["waiting for input", '"?",&@'],
  ])("dies of Ctrl+C while %s, with its output written", async (_, source) => {
    const run = started(path, [save("endless.wnd", source)]);
    await expect.poll(() => run.stdout, patiently).toBe("?");
    run.child.kill("SIGINT");
    expect([await run.closed, run.stderr]).toEqual(["SIGINT", ""]);
  });
});

test("Ctrl+C ends the native command while a full pipe blocks it", async () => {
  const run = started(native.path, ["count.wnd"]);
  await expect.poll(() => run.stdout, patiently).not.toBe("");
  run.child.stdout.pause();
  await new Promise((resolve) => setTimeout(resolve, 300));
  run.child.kill("SIGINT");
  await expect.poll(() => run.child.signalCode, patiently).toBe("SIGINT");
});

test("one request to terminate ends the native command in a tick that would take an hour, with its output written", async () => {
  // Each step of the stairs doubles the IPs, and then all of them print and square a number of 2²² bits.
  const start = `2${":*".repeat(22)}09p`;
  const stairs = Array.from({ length: 14 }, (_, step) => `#↘t↙\n${" ".repeat(start.length + 2 + 3 * step)}→`);
  const file = save("crowd.wnd", `${start}${stairs.join("")}7.09g:*@`);
  const run = started(native.path, [file, "--v0", "--max-memory=64G"]);
  await expect.poll(() => run.stdout.length, patiently).toBe(2 * 2 ** 14);
  run.child.kill("SIGTERM");
  expect(await run.closed).toBe("SIGTERM");
});
