/** For the `onKeyDown` of a box of many buttons: the arrow keys move among them, so that Tab can pass them all at once. */
export function moveAmongButtons(event: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll("button")].filter(
    (each) => each.offsetParent,
  );
  const index = buttons.indexOf(event.target as HTMLButtonElement);
  if (index < 0) return;
  if (step !== undefined) {
    event.preventDefault();
    buttons.at((index + step) % buttons.length)?.focus();
  } else if (event.key === "Tab") buttons.at(event.shiftKey ? 0 : -1)?.focus({ preventScroll: true });
}
