import { render } from "preact";
import { App } from "./app/App.js";
import { reference } from "./app/engine.js";
import { startShortcuts } from "./app/shortcuts.js";
import { resume, startWorkspace } from "./app/workspace.js";
import { startOverlay } from "./debugger/overlay.js";
import { followLink } from "./links/sharing.js";
import { startOffline } from "./offline/offline.js";
import { startDropping } from "./programs/files.js";
import { messageOf } from "./ui/notices.js";
import "./styles/index.css";

const root = document.getElementById("app") as HTMLElement;
// A canvas does not ask for its fonts.
void document.fonts.load('16px "Windrose Mono"', "a≫").catch(() => {});

try {
  startWorkspace(await reference.languages());
  if (!(await followLink())) resume();
  addEventListener("hashchange", followLink);
  startOverlay();
  startShortcuts();
  startDropping();
  render(<App />, root);
  startOffline();
} catch (error) {
  render(
    <p role="alert" class="fatal">
      Windrose could not start: {messageOf(error)}. Your programs are safe; try loading the page again.
    </p>,
    root,
  );
}
