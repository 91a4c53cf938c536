import primers from "virtual:languages/primers";
import { Drawing } from "../drawing/drawing.js";
import type { Editor } from "../editor/editor.js";
import { analyseForDrawing } from "../engine/browser.js";
import { fontsLoaded } from "../grid/theme.js";
import type { Moment } from "../links/moment.js";
import type { Program } from "../program/program.js";
import type { Opened } from "../tab/tab.js";
import { addressToShare } from "../ui/site.js";
import type { Post } from "./posts.js";

/** What is on screen, as the embed and the exports need it. */
export interface Exported {
  readonly name: string;
  readonly title: string;
  readonly program: Program;
  readonly moment: Moment;
  /** For an embed. Unless that opens at a tick, it has no drawn seed and no answers, so each reader has a run of their own. */
  readonly fragment: string;
  /** Its link has no moment, since a reader wants to run the program from the start. */
  readonly post: Post;
  /** A new one each time, since an animation may widen it. */
  drawing(): Drawing;
}

export async function exportedOf({
  doc,
  run,
  language,
  address,
  editor,
}: Opened & { editor: Editor }): Promise<Exported> {
  await new Promise((done) => editor.afterKeys(done));
  const [program, moment] = [doc.program.peek(), run.moment()];
  const [fragment, fromStart, analysis] = await Promise.all([
    address.fragment(moment.tick === undefined ? {} : moment),
    address.fragment({}),
    analyseForDrawing(program),
    fontsLoaded(),
  ]);
  return {
    name: program.name,
    title: `${program.name}, a ${language.name} program`,
    program,
    moment,
    fragment,
    post: { program, language: { ...language, ...primers[language.id] }, link: addressToShare(fromStart) },
    drawing: () => new Drawing(program.source, language, analysis),
  };
}
