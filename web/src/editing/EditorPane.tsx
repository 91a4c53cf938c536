import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { problemAt } from "../editor/problems.js";
import { arrowOf, ORIGIN } from "../program/geometry.js";
import { plural } from "../ui/format.js";

/** The palette's key under the mouse or with the focus, which the status line explains. */
export const pointedKey = signal<{ subject: string; meaning: string } | undefined>(undefined);

function StatusLine({ of }: { of: Editor }): JSX.Element {
  const { mode, cursor, heading, speed = 1, hint, ...cell } = of.status.value;
  const { subject, meaning } = pointedKey.value ?? cell;
  const origin = of.analyser.latest.value.analysis?.origin ?? ORIGIN;
  return (
    <output class="status-line" aria-label="Editor status">
      <strong class={`mode ${mode.toLowerCase()}`}>{mode}</strong>{" "}
      <span>
        ({origin.x + cursor.x}, {origin.y + cursor.y})
      </span>{" "}
      {heading && (
        <span>
          typing {arrowOf(heading)}
          {speed > 1 && ` ×${speed}`}{" "}
        </span>
      )}
      <span class="meaning">
        <strong>{subject}</strong> {meaning}
      </span>{" "}
      <span id="editor-hint" class={cell.explains ? "editor-hint explains" : "editor-hint"}>
        {hint}
      </span>
    </output>
  );
}

/** The problem under the mouse or the cursor (in a text, anywhere on its line), with its fix; else what the analysis is unsure of. */
function Remark({ of }: { of: Editor }): JSX.Element | null {
  const { analysis, failure } = of.analyser.latest.value;
  if (failure) return <p class="remark warning">{failure}</p>;
  const hovered = of.hovered.value;
  const { cursor } = of.status.value;
  const onLine = of.lines && analysis?.problems.find(({ y }) => y === cursor.y);
  const problem = (hovered && problemAt(analysis, hovered)) ?? problemAt(analysis, cursor) ?? onLine;
  if (!problem) return analysis?.doubt ? <p class="remark doubt">{analysis.doubt}</p> : null;
  const fix = (): void => {
    of.fix(problem);
    of.focus();
  };
  return (
    <p class={`remark ${problem.severity}`}>
      {problem.message}{" "}
      {problem.fix && (
        <button type="button" class="link" onClick={fix}>
          {problem.fix.name}
        </button>
      )}
    </p>
  );
}

function Tools({ of }: { of: Editor }): JSX.Element {
  const problems = of.analyser.latest.value.analysis?.problems.length ?? 0;
  const tool = (id: string, label: string, face: string): JSX.Element | false =>
    of.commands.some((command) => command.id === id) && (
      <button
        type="button"
        class={id}
        aria-label={label}
        title={label}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => of.perform(id)}
      >
        {face}
      </button>
    );
  return (
    <div class="tools">
      {problems > 0 && tool("problems", plural(problems, "problem"), plural(problems, "problem"))}
      {tool("zoom-out", "Zoom out", "−")}
      {tool("zoom-in", "Zoom in", "+")}
      {tool("fit", "Fit to view", "Fit")}
    </div>
  );
}

export function EditorPane({ editor }: { editor: Editor }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    host.current?.replaceChildren(editor.dom);
    // The language picker keeps the focus, since its arrow keys open a program at each press.
    if (!document.activeElement?.closest("select, dialog[open]")) editor.focus();
  }, [editor]);
  return (
    <div class="card editor-pane">
      <div class="editor-host" ref={host} />
      <div class="editor-foot">
        <Remark of={editor} />
        <Tools of={editor} />
      </div>
      <StatusLine of={editor} />
    </div>
  );
}
