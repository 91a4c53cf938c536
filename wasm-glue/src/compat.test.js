import { expect, test } from "vitest";
import init, { run, Session, version } from "../../dist/lib/compat.js";

await init();

function after(steps, source, ...rest) {
  const session = new Session(source, ...(rest.length > 0 ? rest : [""]));
  for (let step = 0; step < steps; step++) session.step();
  return session;
}

test("run gives stdout, stderr and exit", () => {
  expect(run("&&+.@", "20 22")).toMatchObject({ stdout: "42 ", stderr: "", exit: 0 });
  expect(run("1.", "", null, 5n)).toMatchObject({ stdout: "1 ", stderr: "", exit: 124 });
  expect(version()).toMatch(/^\d+\.\d+\.\d+$/);
});

test("a seed gives the reference's winds", () => {
  expect(after(1, "~", "", 42n)).toMatchObject({ dx: -1n, dy: 1n, ip_x: -1n, ip_y: 1n, steps: 1n });
});

test("a session shows each IP", () => {
  const session = after(5, '12≫ t "');
  expect([...session.ip_positions()]).toEqual([8n, 0n, 1n, 0n, 1n, 0n, -1n, 0n]);
  expect([session.stack(), session.stack_len(), session.stack_for(1)]).toEqual([["1", "2"], 2, []]);
  expect([session.strmode, session.strmode_for(1), session.speed_for(1)]).toEqual([true, false, "2"]);
});

test("an IP that is not there has the defaults", () => {
  const session = after(3, "@");
  expect(session).toMatchObject({ halted: true, steps: 1n, ip_count: 0, ip_x: 0n, dx: 1n, dy: 0n, strmode: false });
  expect([session.current_op(), session.current_cell(), session.speed_for(7), session.stack_len_for(-1)]).toEqual([
    "—",
    0,
    "1",
    0,
  ]);
});

test("a long value is spelled in full", () => {
  expect(after(19, `9${":*".repeat(9)}`).stack()).toEqual([`${9n ** 512n}`]);
});

test("current_op names the cell under the oldest IP", () => {
  const names = [0, 1, 2, 3, 4].map((steps) => after(steps, "7>é ·").current_op());
  expect(names).toEqual(["PUSH_DIGIT (7)", "MOVE_E", "UNKNOWN", "NOP", "NOP"]);
});

test("grid_slice shows writes, and a space for what does not fit 32 bits", () => {
  const session = after(10, "#!windy\r\n700p01-10p\r\n😀");
  expect([...session.grid_slice(-1, 0, 3, 2)]).toEqual([32, 7, 32, 32, 0x1f600, 32]);
});

test("run_to_halt gives the exit code, and the step limit holds for step too", () => {
  const trap = after(0, "5.≪ sisobus");
  expect(trap.stderr()).toContain("Windy v2.0");
  expect([trap.run_to_halt(), trap.trapped, trap.stdout()]).toEqual([134, true, "5 "]);
  const capped = after(9, "1234", "", undefined, 2n);
  expect([capped.steps, capped.halted, capped.run_to_halt()]).toEqual([2n, false, 124]);
  capped.free();
  expect(() => capped.step()).toThrow();
});
