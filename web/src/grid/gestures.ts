// Tells gestures apart.
//
// The mouse places the cursor with a click and selects with a drag; its wheel or middle button scrolls. A finger places the
// cursor with a tap and scrolls with a drag, so it selects by resting on a cell first; two fingers zoom. With either, a drag
// that starts inside the selection moves it.
import type { Spot } from "windrose-lang";
import { sameSpot } from "../program/geometry.js";
import type { GridView } from "./view.js";

export interface Pointing {
  place(spot: Spot): void;
  tap(spot: Spot): void;
  /** Selects from the cursor to a cell. */
  extend(spot: Spot): void;
  /** If the cell is selected, returns a function that moves the selection so that this part of it lies on another cell. */
  grab(spot: Spot): ((to: Spot) => void) | undefined;
  hover(spot: Spot | undefined): void;
}

/** How far a finger may slip, in pixels, and still tap or rest. */
const TAP_SLOP = 8;
const LONG_PRESS_MILLISECONDS = 450;

const distance = (a: PointerEvent, b: PointerEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

export function attachGestures(element: HTMLElement, view: GridView, pointing: Pointing): void {
  const pointers = new Map<number, PointerEvent>();
  /** What the pointer that is down does at each new cell. Without it, the pointer scrolls. */
  let drag: ((to: Spot) => void) | undefined;
  /** What it does if it is lifted without having moved. */
  let click: (() => void) | undefined;
  let first: PointerEvent | undefined;
  let cell: Spot | undefined;
  let longPress: ReturnType<typeof setTimeout> | undefined;

  function select(from: Spot): void {
    [drag, click] = [pointing.extend, undefined];
    pointing.place(from);
    pointing.extend(from);
  }

  function pressMouse(spot: Spot, shifted: boolean): void {
    drag = shifted ? undefined : pointing.grab(spot);
    if (drag) {
      click = () => pointing.place(spot);
      return;
    }
    drag = pointing.extend;
    (shifted ? pointing.extend : pointing.place)(spot);
  }

  function pressFinger(spot: Spot): void {
    [drag, click] = [pointing.grab(spot), () => pointing.tap(spot)];
    if (!drag) longPress = setTimeout(() => select(spot), LONG_PRESS_MILLISECONDS);
  }

  function scrollOrPinch(event: PointerEvent, last: PointerEvent): void {
    const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    view.moveCamera((camera) => {
      if (!other) return camera.scroll(last.clientX - event.clientX, last.clientY - event.clientY);
      camera.zoom(
        (camera.cell * (distance(event, other) || 1)) / (distance(last, other) || 1),
        ...view.pixelsOf(other),
      );
    });
  }

  function release(event: PointerEvent): void {
    clearTimeout(longPress);
    if (pointers.delete(event.pointerId) && event.type === "pointerup") click?.();
    [drag, click] = [undefined, undefined];
    view.dragging = undefined;
    view.invalidate();
  }

  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : view.camera.cell;
      const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
      view.moveCamera((camera) => {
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
    clearTimeout(longPress);
    pointers.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
    [drag, click, first, cell] = [undefined, undefined, event, view.spotOf(event)];
    view.dragging = undefined;
    if (pointers.size > 1 || event.button !== 0) return;
    view.dragging = cell;
    if (event.pointerType === "touch") pressFinger(cell);
    else pressMouse(cell, event.shiftKey);
  });

  element.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    const spot = view.spotOf(event);
    if (!last) return pointing.hover(spot);
    if (click && first && event.pointerType === "touch" && distance(event, first) < TAP_SLOP) return;
    pointers.set(event.pointerId, event);
    clearTimeout(longPress);
    if (drag && cell && sameSpot(spot, cell)) return;
    [click, cell] = [undefined, spot];
    if (!drag) return scrollOrPinch(event, last);
    view.dragging = spot;
    drag(spot);
  });

  element.addEventListener("pointerup", release);
  element.addEventListener("pointercancel", release);
  element.addEventListener("pointerleave", () => pointing.hover(undefined));
  // Even with `touch-action: none`, Chromium takes a quick drag for a fling, and spends the next tap on stopping it.
  element.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
  // Android answers a long press with a menu for the invisible text.
  element.addEventListener("contextmenu", (event) => {
    if (pointers.size > 0 && first?.pointerType === "touch") event.preventDefault();
  });
}
