import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { keepFocus } from "./commands.js";
import { alert, type Notice, notice } from "./notices.js";

function Toast({ of, role }: { of: Signal<Notice | undefined>; role?: "alert" }): JSX.Element | null {
  const shown = of.value;
  if (!shown) return null;
  const dismiss = (): void => {
    of.value = undefined;
  };
  const accept = (): void => {
    dismiss();
    shown.offer?.run();
  };
  return (
    <div class={`toast ${role ?? ""}`}>
      <p role={role}>{shown.text}</p>
      {shown.offer && (
        <button type="button" onMouseDown={keepFocus} onClick={accept}>
          {shown.offer.name}
        </button>
      )}
      <button type="button" onMouseDown={keepFocus} class="quiet" aria-label="Dismiss" onClick={dismiss}>
        ×
      </button>
    </div>
  );
}

export function Toasts(): JSX.Element {
  return (
    <div class="toasts">
      <Toast of={alert} role="alert" />
      <div aria-live="polite">
        <Toast of={notice} />
      </div>
    </div>
  );
}
