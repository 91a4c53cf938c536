// When the first click of a double click opens or closes a dialog, the second lands on whatever is now in that place,
// which may be a key of the palette or a cell of the grid. That second click is dropped.
import { dialog } from "./dialogs.js";

// A press does not say that it is the second of two, so these are the limits that most systems use.
const MILLISECONDS = 500;
const PIXELS = 6;

export function startDroppingStrayClicks(): void {
  let last: { readonly press: PointerEvent; readonly dialog: string | undefined } | undefined;
  let isStray = false;
  const onPress = (press: PointerEvent): void => {
    isStray =
      last !== undefined &&
      last.dialog !== dialog.peek() &&
      press.timeStamp - last.press.timeStamp < MILLISECONDS &&
      Math.hypot(press.x - last.press.x, press.y - last.press.y) < PIXELS;
    last = { press, dialog: dialog.peek() };
  };
  const drop = (event: MouseEvent): void => {
    // A click that has no count comes from a key or a screen reader.
    if (!isStray || (event.type === "click" && event.detail === 0)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("pointerdown", onPress, true);
  addEventListener("keydown", () => (last = undefined), true);
  for (const type of ["pointerdown", "mousedown", "pointerup", "click", "dblclick"] as const)
    addEventListener(type, drop, true);
}
