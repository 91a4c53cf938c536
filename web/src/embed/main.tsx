// The page for an iframe. It has a run but no document, so it never touches the visitor's storage.
import { signal } from "@preact/signals";
import { render } from "preact";
import { Drawing } from "../drawing/drawing.js";
import { analyseForDrawing, languageOf, languages, maxMemory, newClient } from "../engine/browser.js";
import { fontsLoaded } from "../grid/theme.js";
import { readLink } from "../links/link.js";
import { momentOf, programOf } from "../links/moment.js";
import { framePace } from "../run/pace.js";
import { Run } from "../run/run.js";
import { messageOf } from "../ui/notices.js";
import { Embed, FullPage, SPEEDS } from "./Embed.js";
import "./embed.css";

const SHOWN_BYTES = 4096;

const root = document.getElementById("player") as HTMLElement;
addEventListener("hashchange", () => location.reload());

try {
  const link = await readLink(location.hash, languages);
  if (!link) throw new Error("it holds no program");
  const [program, language, engine] = [programOf(link), languageOf(link.language), newClient("run")];
  const [analysis] = await Promise.all([analyseForDrawing(program, engine), fontsLoaded()]);
  const speed = signal(SPEEDS.Normal);
  const run = new Run(signal(program), { engine, pace: framePace(speed), outputBytes: SHOWN_BYTES, maxMemory });
  run.restore({ answers: momentOf(link, program, "")?.answers, tick: link.tick ?? 0 }, { keepsEmptyInput: true });
  render(<Embed run={run} drawing={new Drawing(program.source, language, analysis)} speed={speed} />, root);
} catch (error) {
  render(
    <div class="fatal">
      <p role="alert">This link could not be opened: {messageOf(error)}.</p>
      <FullPage fragment="" />
    </div>,
    root,
  );
}
