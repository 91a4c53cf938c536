import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import type { Action } from "../ui/keys.js";
import { editor } from "../workspace/workspace.js";
import { allActions } from "./actions.js";
import { KeyCaps } from "./Help.js";

function choose(action: Action | undefined): void {
  if (!action) return;
  closeDialog();
  action.run();
  editor.value?.focus();
}

export function CommandMenu(): JSX.Element {
  const query = useSignal("");
  const index = useSignal(0);
  const search = (): Action[] => {
    const words = query.value.toLowerCase().split(" ");
    const matching = (textOf: (action: Action) => string): Action[] =>
      all.filter((action) => words.every((word) => textOf(action).toLowerCase().includes(word)));
    const all = allActions();
    return [
      ...new Set([
        ...matching(({ title }) => title),
        ...matching(({ group, title, words }) => `${group} ${title} ${words ?? ""}`),
      ]),
    ];
  };
  const found = search();
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1, Enter: 0 }[event.key];
    if (step === undefined || event.isComposing) return;
    event.preventDefault();
    if (event.key === "Enter") choose(search()[index.value]);
    else index.value = (index.value + step) % Math.max(1, found.length);
  };
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    query.value = currentTarget.value;
    index.value = 0;
  };
  return (
    <Dialog title="Commands">
      <input
        autofocus
        role="combobox"
        aria-label="Command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={found.length > 0 ? `command-${index.value}` : undefined}
        placeholder="Type to find a command"
        onInput={onInput}
        onKeyDown={onKeyDown}
      />
      <div id="commands" class="commands" role="listbox" aria-label="Commands" tabIndex={0} onKeyDown={onKeyDown}>
        {found.map((action, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the search box and the list take the keys
          <div
            key={action.title}
            id={`command-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === index.value}
            ref={(row) => {
              if (i === index.value) row?.scrollIntoView({ block: "nearest" });
            }}
            onClick={() => choose(action)}
          >
            <span class="muted">{action.group}</span> <span>{action.title}</span> <KeyCaps keys={action.keys} />
          </div>
        ))}
      </div>
      {found.length === 0 && <p class="muted">No command has that name.</p>}
    </Dialog>
  );
}
