import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closeDialog, openings } from "./dialogs.js";
import { Toasts } from "./Toasts.js";

export function Dialog({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, [openings.value]);
  const closeOnBackdrop = (event: Event): void => {
    if (event.target === dialog.current) closeDialog();
  };
  return (
    <dialog
      ref={dialog}
      class={wide ? "wide" : ""}
      aria-label={title}
      onCancel={closeDialog}
      onPointerDown={closeOnBackdrop}
    >
      <div class="dialog-head">
        <h2>{title}</h2>
        <button type="button" class="quiet" aria-label="Close" onClick={closeDialog}>
          ×
        </button>
      </div>
      <div class="dialog-body">{children}</div>
      {/* All outside a modal dialog is inert. */}
      <Toasts />
    </dialog>
  );
}
