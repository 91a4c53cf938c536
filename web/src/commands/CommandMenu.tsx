import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Editor } from "../editor/editor.js";
import type { Command } from "../ui/commands.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog } from "../ui/dialogs.js";
import { KeyCaps } from "./Help.js";
import type { Commands } from "./table.js";

interface Props {
  readonly editor: Editor;
  readonly commands: Commands;
  readonly commandList: readonly Command[];
}

export function CommandMenu({ editor, commands, commandList }: Props): JSX.Element {
  const choose = (command: Command | undefined): void => {
    if (!command) return;
    closeDialog();
    editor.focus();
    command.run();
  };
  const query = useSignal("");
  const index = useSignal(0);
  const search = (): Command[] => {
    const words = query.value.toLowerCase().split(" ");
    const matching = (textOf: (command: Command) => string): Command[] =>
      commandList.filter(
        (command) => command !== commands.menu && words.every((word) => textOf(command).toLowerCase().includes(word)),
      );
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
        {found.map((command, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the search box and the list take the keys
          <div
            key={command.title}
            id={`command-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === index.value}
            ref={(row) => {
              if (i === index.value) row?.scrollIntoView({ block: "nearest" });
            }}
            onClick={() => choose(command)}
          >
            <span class="muted">{command.group}</span> <span>{command.title}</span> <KeyCaps keys={command.keys} />
          </div>
        ))}
      </div>
      {found.length === 0 && <p class="muted">No command has that name.</p>}
    </Dialog>
  );
}
