import type { JSX } from "preact";
import { keyName } from "./keys.js";

/** Something that a visitor can ask for. One definition serves its keys, its button, the command menu and Help. */
export interface Command {
  /** That of an editor's command. The page's own have their names in its table. */
  readonly id?: string;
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

/** For a button's `onMouseDown`: a click then leaves the focus where it is, so that typing and Ctrl+Z go on working. */
export const keepFocus = (event: Event): void => event.preventDefault();

type Props = { command: Command; keepsFocus?: boolean } & Omit<JSX.IntrinsicElements["button"], "command">;

/** A button that is named after its command, unless it has children, and that tells of the command's shortcut. */
export function CommandButton({
  command: { title, keys, run },
  keepsFocus,
  children = title,
  ...rest
}: Props): JSX.Element {
  const shortcut = keys.find(isShortcut);
  return (
    <button
      type="button"
      aria-keyshortcuts={shortcut && ariaShortcut(shortcut)}
      title={shortcut && keyName(shortcut)}
      onMouseDown={keepsFocus ? keepFocus : undefined}
      onClick={() => run()}
      {...rest}
    >
      {children}
    </button>
  );
}
