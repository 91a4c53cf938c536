import { fontsLoaded } from "../grid/theme.js";
import { type Link, readLink } from "../links/link.js";
import { Still } from "../stage/still.js";
import { reference } from "../worker/reference.js";
import { dialect, language, languages, name } from "../workspace/workspace.js";
import { currentLink } from "./address-bar.js";

/** What is on screen, as the embed and the exports need it. */
export interface Subject {
  readonly name: string;
  readonly title: string;
  readonly fragment: string;
  readonly link: Link;
  /** A new one each time, since an animation may widen it. */
  still(): Still;
}

export async function currentSubject(): Promise<Subject> {
  const fragment = await currentLink();
  const link = (await readLink(fragment, languages.value)) as Link;
  const analysing = reference.analyseForPicture(link.source, link.language, dialect.value);
  const [analysis] = await Promise.all([analysing, fontsLoaded()]);
  return {
    name: name.value,
    title: `${name.value}, a ${language.value.name} program`,
    fragment,
    link,
    still: () => new Still(link.source, language.value, analysis),
  };
}
