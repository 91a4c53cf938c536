// Takes keys from the browser, from two kinds of event.
//
// A character that goes into the grid comes from an input event, because dead keys, AltGr and phone keyboards send no
// usable key event. A command comes from its key event, because only that tells the physical key on a Korean or Russian
// layout, and because macOS answers a held letter with its accent menu and sends no more input events.
import type { EditorView } from "@codemirror/view";
import { commandCharacterOf, goesToInputMethod, nameOfKey } from "../../ui/keys.js";
import type { InputQueue } from "../model/queue.js";
import { pasteText } from "./clipboard.js";
import type { Composition } from "./composition.js";

// Android's keyboards, and the browser's own menus, ask for these without a key event.
const KEY_OF_INPUT: Record<string, string> = {
  insertParagraph: "<Enter>",
  insertLineBreak: "<Enter>",
  deleteContentBackward: "<Backspace>",
  deleteWordBackward: "<Mod-Backspace>",
  deleteContentForward: "<Delete>",
  historyUndo: "<Mod-z>",
  historyRedo: "<Mod-Shift-z>",
};

/** Keys that edit or move in any text field. Even where they are no command they are the editor's, which says so. */
const EDITING_KEY = /^<(.*(Arrow\w+|Backspace)|(Mod-|Alt-)?Delete|Enter|Insert)>$/;

/** `isComposing` events never reach CodeMirror's handlers, so these listen on the element itself, and first. */
export function attachKeyboard(view: EditorView, queue: InputQueue, composition: Composition): void {
  let afterDeadKey = false;

  /** A key such as Enter or Ctrl+Z. This and `takeCommand` say whether the editor has taken the key from the browser. */
  function takeNamedKey(event: KeyboardEvent, name: string): boolean {
    if (goesToInputMethod(event) && !event.ctrlKey && !event.metaKey) return false;
    // Vim's keys are on Ctrl even on a Mac, where Cmd+R and Cmd+[ stay the browser's.
    const names = event.ctrlKey ? [name.replace("Mod-", "Ctrl-"), name] : [name];
    // Whether these are commands depends on the mode, which keys that are waiting may change.
    if (/^<Mod-[cr]>$/.test(name)) queue.flush();
    const key = names.find((each) => queue.binds(each)) ?? (EDITING_KEY.test(name) ? name : undefined);
    if (key) queue.press(key);
    return key !== undefined;
  }

  /** A character. If it is to go into the grid it is left alone here, and comes back in `onBeforeInput`. */
  function takeCommand(event: KeyboardEvent): boolean {
    const character = commandCharacterOf(event);
    if (character === undefined || afterDeadKey) return false;
    const isForInputMethod = goesToInputMethod(event);
    // An input method does not wait to hear whether its key was a command.
    if (isForInputMethod) queue.flush();
    // While earlier keys wait, the mode is not known yet. The key is then queued with both of its meanings.
    if (queue.expectsGlyph) return false;
    queue.press(isForInputMethod ? character : event.key, character);
    if (isForInputMethod) composition.cancel();
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    composition.keyPressed();
    const name = nameOfKey(event);
    if (name === undefined ? takeCommand(event) : takeNamedKey(event, name)) event.preventDefault();
    if (event.key !== "Shift") afterDeadKey = event.key === "Dead";
  }

  function onBeforeInput(event: InputEvent): void {
    const { inputType, data } = event;
    if (event.isComposing || inputType.includes("Composition")) return;
    event.preventDefault();
    // Android may not let it be prevented, and CodeMirror would then press the key a second time.
    event.stopImmediatePropagation();
    afterDeadKey = false;
    const key = KEY_OF_INPUT[inputType];
    if (key) queue.press(key);
    if (inputType !== "insertText" || !data || composition.isEcho(data)) return;
    // The grid never selects text itself, so a selection is the browser's own "select all".
    const selected = document.getSelection()?.isCollapsed === false && data.length > 1;
    if (selected || /[\r\n]./s.test(data)) pasteText(queue, data, selected);
    else queue.type(data);
  }

  view.contentDOM.addEventListener("keydown", onKeyDown, { capture: true });
  view.contentDOM.addEventListener("beforeinput", onBeforeInput, { capture: true });
}
