import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { raiseAlert } from "./notices.js";

export function sayNotLoaded(): void {
  raiseAlert("This part of the page did not load: the network is down, or the site has been updated.", {
    offer: { name: "Reload", run: () => location.reload() },
  });
}

/** A component whose code loads when it is first shown. `giveUp` should stop showing it. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  giveUp?: () => void,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | undefined>(undefined);
  const fail = (): void => {
    giveUp?.();
    sayNotLoaded();
  };
  return (props) => {
    useLayoutEffect(() => void load().then((component) => (loaded.value = component), fail), []);
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : null;
  };
}
