import { render } from "preact";
import { App } from "./app/App.js";
import { startOffline } from "./app/offline.js";
import { startShortcuts } from "./commands/actions.js";
import { startOverlay } from "./debugger/overlay.js";
import { fontsLoaded } from "./grid/theme.js";
import { followLink } from "./sharing/address-bar.js";
import { messageOf } from "./ui/notices.js";
import { reference } from "./worker/reference.js";
import { startDropping } from "./workspace/files.js";
import { resume, startWorkspace } from "./workspace/workspace.js";
import "./styles/index.css";

const root = document.getElementById("app") as HTMLElement;
void fontsLoaded();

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
