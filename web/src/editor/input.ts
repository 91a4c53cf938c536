// Takes keys from the browser. Characters come from input events, never from key events, because dead keys, AltGr, input
// methods and phone keyboards send no usable key event.
import { type Extension, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { nameOfKey } from "../ui/keys.js";

export interface InputSink {
  /** A key by name, as in "<Escape>". Returns whether it is bound. */
  key(name: string): boolean;
  text(text: string): void;
  paste(text: string, replacesAll: boolean): void;
  /** Returns the text for the clipboard. */
  copy(cut: boolean): string;
  /** What an input method has so far; undefined when it is done. */
  compose(text: string | undefined): void;
}

// On Android, CodeMirror would otherwise take text through an API that sends none of the events below.
Object.assign(EditorView, { EDIT_CONTEXT: false });

const KEY_OF_INPUT: Record<string, string> = {
  insertParagraph: "<Enter>",
  insertLineBreak: "<Enter>",
  deleteContentBackward: "<Backspace>",
  deleteContentForward: "<Delete>",
  historyUndo: "<Mod-z>",
  historyRedo: "<Mod-Shift-z>",
};

export function gridInput(sink: InputSink): Extension {
  const toClipboard = (event: ClipboardEvent, cut: boolean): boolean => {
    event.clipboardData?.setData("text/plain", sink.copy(cut));
    return true;
  };
  return Prec.high([
    EditorView.domEventHandlers({
      keydown(event) {
        const name = nameOfKey(event);
        return name !== undefined && sink.key(name);
      },
      beforeinput(event) {
        if (event.isComposing || event.inputType.includes("Composition")) return false;
        const key = KEY_OF_INPUT[event.inputType];
        // The grid never selects text itself, so a selection is the browser's own "select all".
        const selected = document.getSelection()?.isCollapsed === false && (event.data?.length ?? 0) > 1;
        if (key) sink.key(key);
        else if (event.data && (selected || /[\r\n]./s.test(event.data))) sink.paste(event.data, selected);
        else if (event.data) sink.text(event.data);
        return true;
      },
      paste(event) {
        sink.paste(event.clipboardData?.getData("text/plain") ?? "", false);
        return true;
      },
      copy: (event) => toClipboard(event, false),
      cut: (event) => toClipboard(event, true),
      mousedown: () => true,
      drop: () => true,
    }),
    EditorView.domEventObservers({
      compositionstart: () => sink.compose(""),
      compositionupdate: (event) => sink.compose(event.data),
      compositionend(event) {
        sink.compose(undefined);
        sink.text(event.data);
      },
    }),
    // Outside a composition, the browser's own edits would insert where the grid overwrites.
    EditorView.inputHandler.of((view) => !view.compositionStarted),
  ]);
}
