// The system's clipboard, and the editor's own copy of what it last put there.
import type { EditorView } from "@codemirror/view";
import { notify } from "../../ui/notices.js";
import * as block from "../model/block.js";
import type { InputQueue } from "../model/queue.js";

/** What `p` pastes, in whichever program is open. A page may not read the system's clipboard without asking. */
export const register = { text: "" };

/** Set while the browser's copy event lasts, which needs no permission. */
let transfer: DataTransfer | null = null;

export function writeClipboard(text: string): void {
  if (transfer) transfer.setData("text/plain", text);
  else
    navigator.clipboard
      ?.writeText(text)
      .catch(() => notify("Copied for this page only: the browser keeps the clipboard closed."));
}

export function pasteText(queue: InputQueue, text: string, replacesAll = false): void {
  queue.edit((edit) => {
    edit.update({ pending: "" });
    if (text === "") {
      edit.explain("The clipboard holds no text.");
      return;
    }
    if (replacesAll) block.selectAll(edit);
    // Text that was not copied here, and has several rows, may well be a whole program.
    const mayBeProgram =
      edit.caret.mode !== "block" && text !== register.text && /\n./.test(text) && edit.before.doc.length > 0;
    block.paste(edit, text);
    const offer = { name: "Replace the whole program", run: () => pasteText(queue, text, true) };
    if (mayBeProgram) edit.afterwards(() => notify("Pasted as a rectangle.", offer));
  });
}

export function attachClipboard({ contentDOM }: EditorView, queue: InputQueue): void {
  // CodeMirror leaves alone an event whose default has been prevented.
  const take = (type: "copy" | "cut" | "paste", handle: (data: DataTransfer | null) => void): void =>
    contentDOM.addEventListener(
      type,
      (event) => {
        event.preventDefault();
        handle(event.clipboardData);
      },
      { capture: true },
    );
  take("paste", (data) => pasteText(queue, data?.getData("text/plain") ?? ""));
  for (const command of ["copy", "cut"] as const)
    take(command, (data) => {
      queue.flush();
      transfer = data;
      queue.perform(command);
      transfer = null;
    });
}
