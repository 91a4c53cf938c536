// Between links and the page.

import { readLink, writeLink } from "../links/link.js";
import { faultInSettings } from "../program/program.js";
import { run } from "../run/controller.js";
import { savedPrograms } from "../storage/shelf.js";
import { messageOf, notify, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { editor, languages, open, saved, snapshot } from "../workspace/workspace.js";

/** The fragment for what is on screen: the program, and the run's input, seed and tick if there is one. Throws if it would not open. */
export async function currentLink(): Promise<string> {
  await editor.value?.settled();
  const program = snapshot();
  const fault = faultInSettings(program);
  if (fault) throw new Error(fault);
  return writeLink({ ...program, stdin: program.stdin || undefined, ...run.moment() }, languages.value);
}

export async function share(): Promise<void> {
  try {
    // The history entry remembers whose link it is, so that a reload opens the program itself and not a copy.
    history.replaceState({ program: saved.value?.id }, "", await currentLink());
  } catch (error) {
    return raiseAlert(`No link was made: ${messageOf(error)}.`, { topic: "options" });
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied. It is in the address bar too.");
  } catch {
    notify("The link is in the address bar: copy it from there.");
  }
}

/** Opens the link in the address bar, and says whether there was one that could be read. */
export async function followLink(): Promise<boolean> {
  const { hash } = location;
  try {
    const link = await readLink(hash, languages.value);
    if (!link || hash !== location.hash) return false;
    withdrawAlert("link");
    const program = { ...link, name: "shared", stdin: link.more ? "" : (link.stdin ?? "") };
    const own = savedPrograms().find(({ id, source }) => id === history.state?.program && source === link.source);
    if (own) open(link.tick === undefined ? own : { ...program, name: own.name }, "link", own);
    else open(program, "link");
    run.arrive(link);
    return true;
  } catch (error) {
    raiseAlert(`This link could not be opened: ${messageOf(error)}. Your own work is untouched.`, { topic: "link" });
    return false;
  }
}
