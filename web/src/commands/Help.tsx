import type { ComponentChildren, JSX } from "preact";
import type { Language } from "windrose-lang";
import type { Command } from "../ui/commands.js";
import { Dialog } from "../ui/Dialog.js";
import { type DialogName, dialog, openDialog } from "../ui/dialogs.js";
import { groupBy } from "../ui/group.js";
import { keyName, MOD } from "../ui/keys.js";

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
      </div>
      {children}
    </Dialog>
  );
}

export function Reference({ language }: { language: Language }): JSX.Element {
  const { name, authors, opcodes, rules, example, specification } = language;
  return (
    <Help>
      <div class="primer">
        <section>
          <h3>The rules</h3>
          <ul>
            {rules.map((rule) => (
              <li key={rule}>{rule}</li>
            ))}
          </ul>
        </section>
        <section>
          <h3>An example</h3>
          <pre translate={false}>{example.source}</pre>
          <p>
            {example.explanation} It prints <code>{example.output.trim()}</code>.
          </p>
        </section>
      </div>
      <p class="muted">
        {name} is by {authors}, and has{" "}
        <a href={specification} target="_blank" rel="noopener noreferrer">
          its own description
        </a>
        ; Windrose is an independent implementation.
        {opcodes.some(({ effect }) => effect) && " In an effect, the top of the stack is on the right."}
      </p>
      <table class="reference">
        {groupBy(opcodes).map(([group, rows]) => (
          <tbody key={group}>
            <tr>
              <th colSpan={4} scope="rowgroup">
                {group}
              </th>
            </tr>
            {rows.map((opcode) => (
              <tr key={opcode.name}>
                <td>
                  <code style={{ color: `var(--tone-${opcode.tone})` }}>
                    {opcode.glyphs.length > 3
                      ? `${opcode.glyphs[0]}…${opcode.glyphs.at(-1)}`
                      : [...opcode.glyphs, ...opcode.aliases].join(" ")}
                  </code>
                </td>
                <td>{opcode.name}</td>
                <td>
                  <code>{opcode.effect}</code>
                </td>
                <td>{opcode.summary}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </Help>
  );
}

export function Keys({ language, commandList }: { language: Language; commandList: readonly Command[] }): JSX.Element {
  return (
    <Help>
      <p class="muted">
        {language.layout !== "lines" &&
          "Letters are commands in NORMAL and BLOCK, and a number before one repeats it. In INSERT they type. "}
        {MOD}+K finds any command by name, and Tab always leaves the editor.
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
