import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { GridEditor } from "../editor/grid-editor.js";
import { register } from "../editor/input/clipboard.js";
import { isMendedByConnecting, problemAt } from "../editor/problems.js";
import { arrowOf, ORIGIN } from "../program/geometry.js";
import { type Command, CommandButton } from "../ui/commands.js";
import { plural } from "../ui/format.js";
import { keyName } from "../ui/keys.js";
import { lazy } from "../ui/lazy.js";

const ConnectBar = lazy(async () => (await import("./ConnectBar.js")).ConnectBar);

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
  const { cursor, connection } = of.status.value;
  if (connection && of instanceof GridEditor) return <ConnectBar editor={of} connection={connection} />;
  const onLine = of.lines && analysis?.problems.find(({ y }) => y === cursor.y);
  const problem = (hovered && problemAt(analysis, hovered)) ?? problemAt(analysis, cursor) ?? onLine;
  if (!problem) return analysis?.doubt ? <p class="remark doubt">{analysis.doubt}</p> : null;
  const fix = (): void => {
    of.fix(problem);
    of.focus();
  };
  const fixName = problem.fix?.name ?? (isMendedByConnecting(of.commands, analysis, problem) && "Connect it");
  return (
    <p class={`remark ${problem.severity}`}>
      {problem.message}{" "}
      {fixName && (
        <button type="button" class="link" onClick={fix}>
          {fixName}
        </button>
      )}
    </p>
  );
}

interface Props {
  readonly editor: Editor;
  /** The page's commands, the editor's among them. */
  readonly commandList: readonly Command[];
}

type ButtonProps = Props & { id: string; name: string; face?: string; disabled?: boolean };

/** The button for one of the editor's commands, if this editor has it. */
function EditorButton({ commandList, id, name, face = name, disabled = false }: ButtonProps): JSX.Element | null {
  const command = commandList.find((each) => each.id === id);
  if (!command) return null;
  const title = [command.title, ...command.keys.slice(0, 2).map(keyName)].join(" · ");
  return (
    <CommandButton command={command} class={id} aria-label={name} title={title} disabled={disabled} keepsFocus>
      {face}
    </CommandButton>
  );
}

/** They float over a corner of the grid. While a block is selected, what can be done to it takes their place. */
function Tools(props: Props): JSX.Element | null {
  const { analyser, status } = props.editor;
  const problems = analyser.latest.value.analysis?.problems.length ?? 0;
  if (status.value.mode === "BLOCK")
    return (
      <div class="tools">
        <EditorButton {...props} id="copy" name="Copy" />
        <EditorButton {...props} id="cut" name="Cut" />
        <EditorButton {...props} id="paste" name="Paste" />
        <EditorButton {...props} id="rotate" name="Rotate" />
        <EditorButton {...props} id="flip-across" name="Flip left to right" face="↔" />
        <EditorButton {...props} id="flip-over" name="Flip top to bottom" face="↕" />
      </div>
    );
  if (status.value.connection) return null;
  return (
    <div class="tools">
      {status.value.mode === "ROUTE INSERT" && <EditorButton {...props} id="escape" name="Done" />}
      {problems > 0 && <EditorButton {...props} id="problems" name={plural(problems, "problem")} />}
      {register.text !== "" && <EditorButton {...props} id="paste" name="Paste" />}
      <EditorButton {...props} id="zoom-out" name="Zoom out" face="−" />
      <EditorButton {...props} id="zoom-in" name="Zoom in" face="+" />
      <EditorButton {...props} id="fit" name="Fit to view" face="Fit" />
    </div>
  );
}

function EditButtons(props: Props): JSX.Element {
  const { canUndo, canRedo } = props.editor.status.value;
  return (
    <>
      <EditorButton {...props} id="erase" name="Erase" />
      <EditorButton {...props} id="undo" name="Undo" disabled={!canUndo} />
      <EditorButton {...props} id="redo" name="Redo" disabled={!canRedo} />
    </>
  );
}

/** `children` are more buttons for the status bar. */
export function EditorPane({ children, ...props }: Props & { children?: ComponentChildren }): JSX.Element {
  const { editor } = props;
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
        <Tools {...props} />
      </div>
      <div class="status-bar">
        <StatusLine of={editor} />
        <EditButtons {...props} />
        {children}
      </div>
    </div>
  );
}
