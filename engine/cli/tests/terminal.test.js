// The full-screen debugger in a pseudo-terminal. tmux provides it, and reads back the screen as a user would see it.
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { finished, folder, looping, native, patiently, save } from "./harness.js";

let count = 0;

async function terminal(source, { width = 90, height = 24 } = {}) {
  const socket = join(folder, `tmux-${count++}`);
  const tmux = (...args) => finished("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args]).stdout;
  save("program.wnd", source);
  const line = `trap : INT; mode=$(stty -g); echo before; "$0" debug program.wnd; echo "exit $?";
    [ "$mode" = "$(stty -g)" ] && echo "as it was"; read -r _`;
  tmux("new-session", "-d", "-x", `${width}`, "-y", `${height}`, "sh", "-c", line, native.path);
  onTestFinished(() => tmux("kill-server"));
  const screen = () => tmux("capture-pane", "-p");
  const shows = (text) => expect.poll(screen, patiently).toMatch(text);
  await shows("tick 0");
  return { tmux, screen, shows, press: (...keys) => tmux("send-keys", ...keys) };
}

test("the function keys step, break and continue, both ways", async () => {
  const { press, shows } = await terminal("→1.2.3t4.5.6←@");
  press("F10", "r", "F10", "s", "Enter", "S-F10", "S", "s");
  await shows(/tick 2 of 3[\s\S]*→ 1 \. 2 \. 3 t/);
  press("Right", "l", "l", "l", "l", "l", "F9", "F8");
  await shows(/tick 8 [\s\S]*IP 0 at \(8, 0\)[\s\S]*IP 1 at \(4, 0\)[\s\S]*breakpoints: 1\. \(8, 0\)/);
  press("g", "18", "Enter");
  await shows(/exit 0[\s\S]*\n1 2 4 3 5 2 6 1 5 2/);
  press("S-F8");
  await shows("tick 16 of 18");
  press("q");
  await shows(/^before\nexit 0\nas it was\n+$/);
});

test("it asks for the program's input", async () => {
  const { press, shows } = await terminal("&&+.@");
  press("c");
  await shows(/waiting for input[\s\S]*:input/);
  press("439", "BSpace", "Enter");
  await shows(/tick 1 · waiting/);
  press("C-d");
  await shows(/exit 0[\s\S]*\n42\n/);
});

test("any key pauses an endless run, and Ctrl+C restores the terminal", async () => {
  const { press, shows } = await terminal(looping("", "1+:."));
  press("c");
  await shows("running");
  press("x");
  await shows("Paused.");
  press("C-c");
  await shows(/^before\n+exit 130\nas it was\n+$/);
});

test("control codes in the program and its output do nothing to the terminal", async () => {
  const codes = "\x1b]2;taken\x07\x1b[2J";
  const { tmux, press, shows } = await terminal(`"${[...codes].reverse().join("")}"${",".repeat(codes.length)}\x1b@`);
  press("c");
  await shows(/exit 0[\s\S]*\n␛\]2;taken␇␛\[2J\n/);
  expect(tmux("display-message", "-p", "#{pane_title}")).not.toContain("taken");
});

test("wide characters keep the panes straight, and any window size will do", async () => {
  const { tmux, press, screen, shows } = await terminal("한글→@\nabc");
  await shows("│");
  const [wide, narrow] = screen().split("\n").slice(2, 4);
  expect(wide.indexOf("│") + 2).toBe(narrow.indexOf("│"));
  for (const [width, height] of [
    ["1", "1"],
    ["12", "5"],
  ]) {
    tmux("resize-window", "-x", width, "-y", height);
    press("s");
    await shows("…");
  }
  tmux("resize-window", "-x", "60", "-y", "20");
  await shows(/tick 2 ─{30,}\n/);
});
