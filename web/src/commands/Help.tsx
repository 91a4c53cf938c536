import type { ComponentChildren, JSX } from "preact";
import type { Language } from "windrose-lang";
import type { Command } from "../ui/commands.js";
import { Dialog } from "../ui/Dialog.js";
import { closeDialog, type DialogName, dialog, openDialog } from "../ui/dialogs.js";
import { groupBy } from "../ui/group.js";
import { keyName, MOD } from "../ui/keys.js";
import { Link } from "../ui/Link.js";
import { lazy } from "../ui/lazy.js";

export const KeyCaps = ({ keys }: { keys: readonly string[] }): JSX.Element => (
  <span class="keys">
    {keys.map((key) => (
      <kbd key={key}>{keyName(key)}</kbd>
    ))}
  </span>
);

function Help({ children }: { children: ComponentChildren }): JSX.Element {
  const page = (name: DialogName, label: string): JSX.Element => (
    <button type="button" class="quiet" aria-pressed={dialog.value === name} onClick={() => openDialog(name)}>
      {label}
    </button>
  );
  return (
    <Dialog title="Help" wide>
      <div class="row">
        {page("reference", "Opcodes")}
        {page("keys", "Keys")}
        <Link to="manual/">Manual</Link>
      </div>
      {children}
    </Dialog>
  );
}

const Rules = lazy(async () => (await import("./Rules.js")).Rules, closeDialog);

export const Reference = ({ language }: { language: Language }): JSX.Element => (
  <Help>
    <Rules language={language} />
  </Help>
);

export function Keys({ language, commandList }: { language: Language; commandList: readonly Command[] }): JSX.Element {
  return (
    <Help>
      <p class="muted">
        {language.layout !== "lines" &&
          "Letters are commands in NORMAL and BLOCK, and a number before one repeats it. In INSERT they type. "}
        {MOD}+K finds any command by name, and Tab always leaves the editor. The manual has{" "}
        <Link to="manual/playground.html">more on editing</Link>.
      </p>
      <div class="key-groups">
        {groupBy(commandList).map(([group, commands]) => (
          <section key={group}>
            <h3>{group}</h3>
            {commands.map(({ title, keys }) => (
              <p key={title}>
                <span>{title}</span> <KeyCaps keys={keys} />
              </p>
            ))}
          </section>
        ))}
      </div>
    </Help>
  );
}
