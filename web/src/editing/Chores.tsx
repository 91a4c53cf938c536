// Asks for a text or a number, and lays down the code that the engine composes for it.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Language } from "windrose-lang";
import type { Editor } from "../editor/editor.js";
import { GridEditor } from "../editor/grid-editor.js";
import { withRouteEdits } from "../editor/model/on-demand.js";
import { layCode } from "../editor/model/typing.js";
import { textEngine } from "../engine/browser.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { messageOf } from "../ui/notices.js";

interface Props {
  readonly editor: Editor;
  readonly language: Language;
}

function Chore({
  editor,
  language,
  kind,
  title,
  label,
  hint,
}: Props & {
  kind: "text" | "number";
  title: string;
  label: string;
  hint: string;
}): JSX.Element {
  const error = useSignal("");
  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const value = `${new FormData(event.currentTarget as HTMLFormElement).get("value")}`;
    if (!(editor instanceof GridEditor)) return;
    const { heading, speed } = editor.status.value;
    try {
      const text = kind === "text" ? value.replace(/\\([n\\])/g, (_, letter) => (letter === "n" ? "\n" : "\\")) : value;
      const chore = { language: language.id, kind, value: text };
      const code = await textEngine.request("compose", { ...chore, heading, speed });
      const line = (await textEngine.request("compose", chore)).cells.map(({ glyph }) => glyph).join("");
      closeDialog();
      editor.focus();
      if (!language.edits.includes("insert")) editor.edit((edit) => layCode(edit, code));
      else editor.edit((edit) => withRouteEdits(edit, (edits, later) => edits.insertCode(later, code, line)), true);
    } catch (problem) {
      error.value = `${messageOf(problem)}.`;
    }
  };
  return (
    <Dialog title={title}>
      <form onSubmit={submit}>
        <label class="field">
          <span>{label}</span>
          <input name="value" autofocus required autocomplete="off" />
        </label>
        <p class="error" role={error.value ? "alert" : undefined}>
          {error.value}
        </p>
        <p class="muted">{hint}</p>
        <button type="submit" class="primary">
          Insert
        </button>
      </form>
    </Dialog>
  );
}

export const InsertText = (props: Props): JSX.Element => (
  <Chore
    {...props}
    kind="text"
    title="Print a text"
    label="Text"
    hint="The string and the loop that prints it follow the typing direction. Write \n for a new line."
  />
);

export const InsertNumber = (props: Props): JSX.Element => (
  <Chore
    {...props}
    kind="number"
    title="Push a number"
    label="Number"
    hint="Any whole number becomes a short expression of digits, along the typing direction."
  />
);
