import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { lazy } from "../ui/lazy.js";
import { standing } from "../workspace/workspace.js";
import { progress, record, startTour, touring } from "./progress.js";
import "./dock.css";

const Tour = lazy(
  async () => (await import("./Tour.js")).Tour,
  () => (touring.value = false),
);

export function TourButton(): JSX.Element {
  const { seen } = progress.value;
  return (
    <button type="button" class={seen ? "quiet" : "quiet invites"} onClick={startTour}>
      {seen ? "Tour" : "Take the tour"}
    </button>
  );
}

/** The tour's place under the header. On a phone, where its button is in a menu, a newcomer is invited here. */
export function TourDock(): JSX.Element | null {
  const [newcomer] = useState(standing.peek() === "example");
  if (touring.value) return <Tour />;
  if (!newcomer || progress.value.seen) return null;
  return (
    <aside class="invitation" aria-label="Invitation">
      <button type="button" class="link" onClick={startTour}>
        New to Windy? Take the tour
      </button>
      <button type="button" class="quiet" aria-label="No, thanks" onClick={() => record({ seen: true })}>
        ×
      </button>
    </aside>
  );
}
