// The mouse selects and the wheel scrolls; a finger scrolls, two pinch, and a tap selects.
import type { Spot } from "windrose-lang";
import type { GridView } from "./view.js";

export interface Pointing {
  /** `extend` is true for a drag, or a click with Shift. */
  point(spot: Spot, extend: boolean): void;
  hover(spot: Spot | undefined): void;
}

/** How far a finger may slip and still tap. */
const TAP_SLOP = 8;

export function attachGestures(element: HTMLElement, view: GridView, pointing: Pointing): void {
  const pointers = new Map<number, PointerEvent>();
  let pressed: Spot | undefined;
  let travelled = 0;

  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : view.camera.cell;
      const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
      view.steer((camera) => {
        if (event.ctrlKey || event.metaKey)
          camera.zoom(camera.cell * 1.01 ** -Math.max(-20, Math.min(20, dy)), ...view.pixelsOf(event));
        else if (event.shiftKey && dx === 0) camera.scroll(dy, 0);
        else camera.scroll(dx, dy);
      });
    },
    { passive: false },
  );

  element.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    travelled = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
    pressed = event.pointerType !== "touch" && event.button === 0 ? view.spotOf(event) : undefined;
    if (pressed) pointing.point(pressed, event.shiftKey);
  });

  element.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    const spot = view.spotOf(event);
    if (!last) return pointing.hover(spot);
    pointers.set(event.pointerId, event);
    if (pressed) {
      if (spot.x !== pressed.x || spot.y !== pressed.y) pointing.point(spot, true);
      pressed = spot;
      return;
    }
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    travelled += Math.hypot(dx, dy);
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    view.steer((camera) => {
      if (!other) return camera.scroll(-dx, -dy);
      const apart = (from: PointerEvent): number =>
        Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) || 1;
      camera.zoom((camera.cell * apart(event)) / apart(last), ...view.pixelsOf(other));
    });
  });

  element.addEventListener("pointerup", (event) => {
    const tapped = pointers.delete(event.pointerId) && event.pointerType === "touch" && travelled < TAP_SLOP;
    if (tapped) pointing.point(view.spotOf(event), false);
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerleave", () => pointing.hover(undefined));
}
