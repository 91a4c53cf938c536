// All of a program's scores: its size, the metrics of a run, and its best versions.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Metrics } from "windrose-lang";
import { maxMemory, newClient } from "../engine/browser.js";
import { Cancelled } from "../engine/client.js";
import type { Answer } from "../engine/requests.js";
import { faultInSettings, optionsOf } from "../program/program.js";
import { sizeOf } from "../program/size.js";
import type { Opened } from "../tab/tab.js";
import { Dialog } from "../ui/Dialog.js";
import { openDialog } from "../ui/dialogs.js";
import { plural } from "../ui/format.js";
import { messageOf } from "../ui/notices.js";
import "./tests.css";

const MOST_TICKS = 1_000_000;
const HARD_OPCODES = [...'tpg_|≫≪~#"'];

const METRICS: Record<keyof Metrics, string> = {
  max_alive_ips: "the most IPs alive at once",
  spawned_ips: "runs of t",
  grid_writes: "runs of p",
  branch_count: "runs of _, | and ~",
  hard_opcode_bitmap: "",
  visited_cells: "distinct cells that were run",
};

const Row = ({ name, value, note }: { name: string; value: number; note: string }): JSX.Element => (
  <tr>
    <th scope="row">{name}</th>
    <td>{value.toLocaleString("en")}</td>
    <td class="muted">{note}</td>
  </tr>
);

const hardOpcodesIn = (bitmap: number): string =>
  `hard opcodes that ran: ${HARD_OPCODES.filter((_, bit) => (bitmap >> bit) & 1).join(" ") || "none"}`;

export default function Scores({ doc, run, language }: Opened): JSX.Element {
  const program = doc.program.value;
  const measured = useSignal<Answer<"measure"> | string>("Running…");
  useEffect(() => {
    const engine = newClient("scores");
    const measure = async (): Promise<Answer<"measure">> => {
      const fault = faultInSettings(program);
      if (fault) throw new Error(fault);
      const seed = BigInt(program.seed || run.seed.peek());
      const load = { ...optionsOf(program), source: program.source, seed, maxMemory };
      const input = { text: program.stdin || run.answers.peek().text, ended: true };
      return engine.request("measure", { language: language.id, load, input, ticks: MOST_TICKS });
    };
    measure().then(
      (answer) => (measured.value = answer),
      (error) => {
        if (!(error instanceof Cancelled)) measured.value = `The run was not measured: ${messageOf(error)}.`;
      },
    );
    return () => engine.end();
  }, [program]);

  const { bytes, width, height } = sizeOf(program.source);
  const best = doc.entry.value?.versions.filter((version) => version.best) ?? [];
  const answer = measured.value;
  return (
    <Dialog title="Scores">
      <table class="scores">
        <tbody>
          <Row name="bytes" value={bytes} note="in UTF-8, as downloaded" />
          <Row name="area" value={width * height} note={`${width} wide and ${height} high`} />
          {typeof answer !== "string" && (
            <Row name="ticks" value={answer.ticks} note={answer.ended ? "with the present input" : "and still going"} />
          )}
          {typeof answer !== "string" &&
            Object.entries(answer.metrics ?? {}).map(([name, value]) => (
              <Row key={name} name={name} value={value} note={METRICS[name as keyof Metrics] || hardOpcodesIn(value)} />
            ))}
        </tbody>
      </table>
      {typeof answer === "string" && <p class="muted">{answer}</p>}
      <h3>Best versions that pass the tests</h3>
      {best.length === 0 && (
        <p class="muted">
          {doc.status.value === "file"
            ? "This program is saved only in its file, so the browser keeps no versions of it."
            : "Once the program passes its tests, the smallest and the quickest are kept."}
        </p>
      )}
      {best.map(({ revision, best: merits = [], score }) => (
        <p key={revision}>
          The {merits.join(" and ")}: {plural(score?.bytes ?? 0, "byte")} and {plural(score?.ticks ?? 0, "tick")}.{" "}
          <button type="button" class="link" onClick={() => openDialog("versions")}>
            Versions…
          </button>
        </p>
      ))}
    </Dialog>
  );
}
