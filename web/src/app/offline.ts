// Keeps a copy of the site for use offline. An update never reloads a page by itself: it waits to be taken, and the
// workspace saves the draft as the page goes, or stops it from going if it cannot.
import { notify } from "../ui/notices.js";

/** Copying the site would compete with a first visit's own loading. */
const DELAY = 3000;

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const registration = await workers.register("sw.js");
  let controlled = workers.controller !== null;
  let taken = false;
  const take = (): void => {
    taken = true;
    if (registration.waiting) registration.waiting.postMessage({ type: "SKIP_WAITING" });
    else location.reload();
  };
  const offer = (): void => notify("A new version of Windrose is ready.", { name: "Reload", run: take });
  const offerIfWaiting = (): void => {
    if (controlled && registration.waiting) offer();
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offerIfWaiting);
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfWaiting();
  workers.addEventListener("controllerchange", () => {
    if (taken) location.reload();
    else if (controlled) offer();
    controlled = true;
  });
}

export function startOffline(): void {
  if (import.meta.env.DEV) return;
  // Plain HTTP and some private windows have no service workers. The page then works online only.
  setTimeout(
    () =>
      Promise.resolve()
        .then(() => register(navigator.serviceWorker))
        .catch(() => {}),
    DELAY,
  );
}
