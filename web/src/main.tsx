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
import { startDroppingStrayClicks } from "./ui/double-clicks.js";
import { messageOf, notify } from "./ui/notices.js";
import { linksLeadTo } from "./ui/site.js";
import "./styles/index.css";

const root = document.getElementById("app") as HTMLElement;
void fontsLoaded();
textEngine.onFailure = (reason) =>
  notify(`The editor's engine failed: ${messageOf(reason)}. The next edit starts a new one.`);

// This is not awaited at the top level, since a part that loads on demand cannot run until this module has finished.
async function start(): Promise<void> {
  const disk = linksLeadTo() ? await (await import("./disk/start.js")).connect() : undefined;
  const tab = await startTab(disk?.open);
  const page = startPage(tab);
  disk?.show(page);
  startAlerts(page);
  startSuggestingDialects(page);
  startShortcuts(page);
  startDropping(tab);
  startDroppingStrayClicks();
  render(<App current={page} />, root);
  // The address of `windy open` is new at each start, so a copy of the site under it would never be used again.
  if (!disk) startOffline();
}

start().catch((error) => {
  render(
    <p role="alert" class="fatal">
      Windrose could not start: {messageOf(error)}. Your programs are safe; try loading the page again.
    </p>,
    root,
  );
});
