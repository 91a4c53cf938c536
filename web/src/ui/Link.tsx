import type { ComponentChildren, JSX } from "preact";

/** It opens in a new tab, so that the program and its run stay as they are. */
export const Link = ({ to, children }: { to: string; children: ComponentChildren }): JSX.Element => (
  <a href={to} target="_blank" rel="noopener noreferrer">
    {children}
  </a>
);
