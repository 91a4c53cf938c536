import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { addProgress, progress } from "../storage/progress.js";
import type { Tab } from "../tab/tab.js";
import { type Command, CommandButton } from "../ui/commands.js";
import { lazy } from "../ui/lazy.js";
import { closeTour, place } from "./place.js";
import "./dock.css";

const Tour = lazy(async () => (await import("./Tour.js")).Tour, closeTour);

export function TourButton({ start }: { start: Command }): JSX.Element {
  const { seen } = progress.current.value;
  return (
    <CommandButton command={start} class={seen ? "quiet" : "quiet invites"}>
      {!seen && <span>Take the </span>}
      {seen ? "Tour" : "tour"}
    </CommandButton>
  );
}

/** The tour's place under the header. On a phone, where its button is in a menu, a newcomer is invited here. */
export function TourDock({ tab, editor, start }: { tab: Tab; editor: Editor; start: Command }): JSX.Element | null {
  const [newcomer] = useState(tab.opened.peek().doc.status.peek() === "example");
  if (place.current.value.open) return <Tour tab={tab} editor={editor} />;
  if (!newcomer || progress.current.value.seen) return null;
  return (
    <aside class="invitation" aria-label="Invitation">
      <CommandButton command={start} class="link">
        New to Windy? Take the tour
      </CommandButton>
      <button type="button" class="quiet" aria-label="No, thanks" onClick={() => addProgress({ seen: true })}>
        ×
      </button>
    </aside>
  );
}
