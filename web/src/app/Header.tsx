import type { JSX } from "preact";
import { run } from "../run/controller.js";
import { share } from "../sharing/address-bar.js";
import { TourButton } from "../tour/Dock.js";
import { type DialogName, openDialog } from "../ui/dialogs.js";
import { MOD } from "../ui/keys.js";
import { language, languages, name, standing, switchLanguage } from "../workspace/workspace.js";

function Opener({ dialog, children }: { dialog: DialogName; children: string }): JSX.Element {
  return (
    <button type="button" class="quiet" aria-haspopup="dialog" onClick={() => openDialog(dialog)}>
      {children}
    </button>
  );
}

export function Header(): JSX.Element {
  const busy = run.phase.value === "running" || run.phase.value === "waiting";
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width="24" height="24" />
        <span>Windrose</span>
      </h1>
      <select
        aria-label="Language"
        value={language.value.id}
        onChange={(event) => switchLanguage(event.currentTarget.value)}
      >
        {languages.value.map((each) => (
          <option key={each.id} value={each.id}>
            {each.name}
          </option>
        ))}
      </select>
      {/* On a narrow screen this is a popover behind the More button; on a wide one its parts sit in the row. */}
      {/* biome-ignore lint/a11y: the buttons inside take the clicks, and this only closes the popover after them */}
      <div id="more" class="more" popover="auto" onClick={(event) => event.currentTarget.hidePopover()}>
        <div class="before">
          <Opener dialog="examples">Examples</Opener>
          <Opener dialog="programs">My programs</Opener>
          <TourButton />
          <span class="program-name">
            {name.value}
            {language.value.extension} · {standing.value}
          </span>
        </div>
        <div class="after">
          <Opener dialog="options">Options</Opener>
          <div class="split-button">
            <button type="button" onClick={share}>
              Share
            </button>
            <button
              type="button"
              aria-haspopup="dialog"
              aria-label="Embed and export"
              title="Embed and export"
              onClick={() => openDialog("share")}
            >
              <span class="narrow">Embed and export</span>
            </button>
          </div>
          <Opener dialog="reference">Help</Opener>
          <span class="narrow">
            <Opener dialog="commands">All commands</Opener>
          </span>
        </div>
      </div>
      <div class={`run-buttons ${busy ? "busy" : ""}`}>
        <button
          type="button"
          class="primary run"
          aria-label="Run"
          aria-keyshortcuts="Control+Enter Meta+Enter"
          onClick={() => run.start()}
        >
          <span>Run</span>
          <kbd>{MOD} ↵</kbd>
        </button>
        <button
          type="button"
          class="stop"
          aria-keyshortcuts="Control+. Meta+."
          disabled={!busy}
          onClick={() => run.stop()}
        >
          Stop
        </button>
        <button
          type="button"
          aria-pressed={run.debugging.value}
          onClick={() => (run.debugging.value ? run.leave() : run.debug())}
        >
          Debug
        </button>
      </div>
      <button type="button" class="narrow more-button" popovertarget="more" aria-label="More">
        ···
      </button>
    </header>
  );
}
