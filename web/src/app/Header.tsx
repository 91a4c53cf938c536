import type { JSX } from "preact";
import type { ProgramDocument } from "../document/document.js";
import { languages } from "../engine/browser.js";
import { fileNameOf } from "../programs/files.js";
import { TourButton } from "../tour/Dock.js";
import { type Command, CommandButton } from "../ui/commands.js";
import { MOD } from "../ui/keys.js";
import type { Page } from "./page.js";

function Opener({ command, children }: { command: Command; children: string }): JSX.Element {
  return (
    <CommandButton command={command} class="quiet" aria-haspopup="dialog">
      {children}
    </CommandButton>
  );
}

const ProgramName = ({ doc }: { doc: ProgramDocument }): JSX.Element => (
  <span class="program-name">
    <span>{fileNameOf(doc.program.value)}</span> · {doc.status.value}
  </span>
);

function DialectPicker({ doc, language: { dialects } }: Pick<Page, "doc" | "language">): JSX.Element | null {
  const dialect = doc.program.value.dialect || dialects[0].id;
  if (dialects.length < 2) return null;
  return (
    <select
      class="dialect"
      aria-label="Dialect"
      title="Dialect"
      value={dialect}
      onClick={(event) => event.stopPropagation()}
      onChange={(event) => doc.change({ dialect: event.currentTarget.value })}
    >
      {dialects.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Header({ tab, doc, run, language, commands }: Page): JSX.Element {
  const busy = run.phase.value === "running" || run.phase.value === "waiting";
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width="24" height="24" />
        <span>Windrose</span>
      </h1>
      <select
        aria-label="Language"
        value={language.id}
        onChange={(event) => tab.switchLanguage(event.currentTarget.value)}
      >
        {languages.map((each) => (
          <option key={each.id} value={each.id}>
            {each.name}
          </option>
        ))}
      </select>
      {/* On a narrow screen this is a popover behind the More button; on a wide one its parts sit in the row. */}
      {/* biome-ignore lint/a11y: the buttons inside take the clicks, and this only closes the popover after them */}
      <div id="more" class="more" popover="auto" onClick={(event) => event.currentTarget.hidePopover()}>
        <div class="before">
          <DialectPicker doc={doc} language={language} />
          <Opener command={commands.examples}>Examples</Opener>
          <Opener command={commands.puzzles}>Puzzles</Opener>
          <Opener command={commands.programs}>My programs</Opener>
          <TourButton start={commands.tour} />
          <ProgramName doc={doc} />
        </div>
        <div class="after">
          <Opener command={commands.options}>Options</Opener>
          <div class="split-button">
            <CommandButton command={commands.share} keepsFocus>
              Share
            </CommandButton>
            <CommandButton
              command={commands.export}
              aria-haspopup="dialog"
              aria-label="Embed and export"
              title="Embed and export"
            >
              <span class="narrow">Embed and export</span>
            </CommandButton>
          </div>
          <Opener command={commands.help}>Help</Opener>
          <span class="narrow">
            <Opener command={commands.menu}>All commands</Opener>
          </span>
        </div>
      </div>
      <div class={`run-buttons ${busy ? "busy" : ""}`}>
        <CommandButton command={commands.run} class="primary run" aria-label="Run" keepsFocus>
          <span>Run</span>
          <kbd>{MOD} ↵</kbd>
        </CommandButton>
        <CommandButton command={commands.stop} class="stop" keepsFocus disabled={!busy} />
        <CommandButton command={commands.debug} aria-pressed={run.debugging.value} />
      </div>
      <button type="button" class="narrow more-button" popovertarget="more" aria-label="More">
        ···
      </button>
    </header>
  );
}
