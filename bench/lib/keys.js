/**
 * Runs in the page: types a glyph, and times the work up to its frame, and the wait for the frame after `event` has been
 * dispatched on the window. With no `event` it waits for nothing.
 * @param {{ data: string, event?: string | undefined }} key
 */
export async function keystroke({ data, event }) {
  const frameDrawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const answered = new Promise((done) => (event ? addEventListener(event, done, { once: true }) : done(undefined)));
  const followed = answered.then(frameDrawn).then(() => performance.now() - start);
  let frameStart = 0;
  requestAnimationFrame(() => (frameStart = performance.now()));
  const start = performance.now();
  document.activeElement?.dispatchEvent(
    new InputEvent("beforeinput", { data, inputType: "insertText", bubbles: true, cancelable: true }),
  );
  await new Promise((done) => queueMicrotask(() => done(undefined)));
  const handled = performance.now() - start;
  await frameDrawn();
  const painted = handled + performance.now() - frameStart;
  return { painted, followed: await followed };
}
