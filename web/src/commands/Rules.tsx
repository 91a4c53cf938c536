import primers from "virtual:languages/primers";
import type { JSX } from "preact";
import type { Language } from "windrose-lang";
import { groupBy } from "../ui/group.js";
import { Link } from "../ui/Link.js";

/** A site that names no repository still has the files that the manual refers to. */
const [SOURCE, HOW_MUCH]: [string, string] = import.meta.env.REPOSITORY_URL
  ? [import.meta.env.REPOSITORY_URL, "its source"]
  : ["manual/source/index.html", "parts of its source"];

/** A language's rules, an example and its opcodes. */
export function Rules({ language }: { language: Language }): JSX.Element {
  const { id, name, authors, opcodes } = language;
  const { rules, example, specification } = primers[id] as (typeof primers)[string];
  return (
    <>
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
        The manual has <Link to={`manual/${id}.html`}>all the rules</Link>. {name} is by {authors}, and has{" "}
        <Link to={specification}>its own description</Link>. Windrose is an independent implementation, and you can read{" "}
        <Link to={SOURCE}>{HOW_MUCH}</Link>.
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
    </>
  );
}
