// What is said and offered while a connection is being chosen, so that it can be done by mouse or touch alone.
import { useSignal } from "@preact/signals";
import type { JSX, TargetedEvent } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { GridEditor } from "../editor/grid-editor.js";
import type { Connection } from "../editor/model/caret.js";
import { setTicks, turnArrival } from "../editor/model/connect.js";
import type { Layer } from "../grid/frame.js";
import { arrowOf, EAST } from "../program/geometry.js";
import { keepFocus } from "../ui/commands.js";
import { paintConnection } from "./paint-connection.js";

export function ConnectBar({ editor, connection }: { editor: GridEditor; connection: Connection }): JSX.Element {
  const { preview, ticks } = connection;
  useLayoutEffect(() => {
    const { grid } = editor;
    const paint: Layer = (frame) => paintConnection(frame, editor.language, connection);
    grid.over.add(paint);
    grid.invalidate();
    return () => {
      grid.over.delete(paint);
      grid.invalidate();
    };
  }, [editor, connection]);
  // The editor takes the number only when its turn comes, so while the box is typed in it keeps its own text.
  const typed = useSignal<string | undefined>(undefined);
  const perform = (id: string): void => {
    editor.perform(id);
    editor.focus();
  };
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    perform("connect");
  };
  const giveTicks = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    typed.value = currentTarget.value;
    const count = typed.value.trim() === "" ? undefined : Number(typed.value);
    editor.edit((edit) => setTicks(edit, count));
  };
  return (
    <form
      class="remark connect-bar"
      aria-label="Connection"
      onSubmit={submit}
      onKeyDown={({ key }) => key === "Escape" && perform("escape")}
    >
      <output>{preview?.verdict}</output>
      <button
        type="button"
        title="Turn the wind in which the path arrives"
        onMouseDown={keepFocus}
        onClick={() => editor.edit(turnArrival)}
      >
        Arrive {arrowOf(preview?.to ?? EAST)}
      </button>
      <input
        inputMode="numeric"
        aria-label="Ticks to take"
        placeholder="ticks"
        value={typed.value ?? ticks ?? ""}
        onInput={giveTicks}
        onBlur={() => (typed.value = undefined)}
      />
      <button type="submit" class="primary" disabled={!preview?.cells}>
        Connect
      </button>
      <button type="button" onClick={() => perform("escape")}>
        Cancel
      </button>
    </form>
  );
}
