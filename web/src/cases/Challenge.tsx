// Asks what a challenge is called and what its task is, and copies its link.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Opened } from "../tab/tab.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { benchOf, copyChallenge } from "./actions.js";
import { LONGEST_STATEMENT } from "./file.js";
import "./tests.css";

export default function Challenge({ doc }: Opened): JSX.Element {
  const file = benchOf(doc).file.peek();
  const title = useSignal(file?.title ?? doc.program.peek().name);
  const statement = useSignal(file?.statement ?? "");
  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const words = { title: title.peek().trim() || undefined, statement: statement.peek().trim() || undefined };
    if (await copyChallenge(doc, words)) closeDialog();
  };
  return (
    <Dialog title="Challenge link">
      <form class="challenge" onSubmit={submit}>
        <p class="muted">
          The link has your tests, and none of your source. If your program passes them, its scores are the ones to
          beat.
        </p>
        <label class="field">
          Title
          <input maxLength={200} value={title} onInput={(event) => (title.value = event.currentTarget.value)} />
        </label>
        <label class="field">
          Task
          <textarea
            autofocus
            rows={3}
            maxLength={LONGEST_STATEMENT}
            placeholder="Write a program that passes the tests."
            value={statement}
            onInput={(event) => (statement.value = event.currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          Copy link
        </button>
      </form>
    </Dialog>
  );
}
