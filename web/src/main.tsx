import { render } from "preact";
import { App } from "./app/App.js";
import { startAlerts } from "./app/alerts.js";
import { startTab } from "./app/browser.js";
import { startOffline } from "./app/offline.js";
import { startPage } from "./app/page.js";
import { startSuggestingDialects } from "./app/suggestions.js";
import { startShortcuts } from "./commands/shortcuts.js";
import { textEngine } from "./engine/browser.js";
import { fontsLoaded } from "./grid/theme.js";
import { startDropping } from "./programs/files.js";
import { messageOf, notify } from "./ui/notices.js";
import "./styles/index.css";

const root = document.getElementById("app") as HTMLElement;
void fontsLoaded();
textEngine.onFailure = (reason) =>
  notify(`The editor's engine failed: ${messageOf(reason)}. The next edit starts a new one.`);

try {
  const tab = await startTab();
  const page = startPage(tab);
  startAlerts(page);
  startSuggestingDialects(page);
  startShortcuts(page);
  startDropping(tab);
  render(<App current={page} />, root);
  startOffline();
} catch (error) {
  render(
    <p role="alert" class="fatal">
      Windrose could not start: {messageOf(error)}. Your programs are safe; try loading the page again.
    </p>,
    root,
  );
}
