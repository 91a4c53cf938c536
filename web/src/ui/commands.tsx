import type { JSX } from "preact";
import { keyName } from "./keys.js";

/** Something that a visitor can ask for. One definition serves its keys, its button, the command menu and Help. */
export interface Command {
  readonly group: string;
  readonly title: string;
  /** As `nameOfKey` gives them, or characters as typed. */
  readonly keys: readonly string[];
  /** More words that the command menu finds it by. */
  readonly words?: readonly string[] | undefined;
  run(): unknown;
}

/** The keys that work wherever the focus is: those with Ctrl or Cmd, and the function keys. */
export const isShortcut = (key: string): boolean => /^<(Mod-|(Shift-)?F\d)/.test(key);

function ariaShortcut(key: string): string {
  const name = key.slice(1, -1).replaceAll("-", "+");
  return name.startsWith("Mod") ? `${name.replace("Mod", "Control")} ${name.replace("Mod", "Meta")}` : name;
}

type Props = { command: Command } & Omit<JSX.IntrinsicElements["button"], "command">;

/** A button that is named after its command, unless it has children, and that tells of the command's shortcut. */
export function CommandButton({ command: { title, keys, run }, children = title, ...rest }: Props): JSX.Element {
  const shortcut = keys.find(isShortcut);
  return (
    <button
      type="button"
      aria-keyshortcuts={shortcut && ariaShortcut(shortcut)}
      title={shortcut && keyName(shortcut)}
      onClick={() => run()}
      {...rest}
    >
      {children}
    </button>
  );
}
