import type { Editor } from "../editor/editor.js";
import type { Address } from "../tab/address.js";
import { copyText } from "../ui/clipboard.js";
import { messageOf, notify, raiseAlert, withdrawAlert } from "../ui/notices.js";
import { addressToShare, LONGEST_LINK, linksLeadTo } from "../ui/site.js";

/** Puts a link to the program and its run in the address bar and on the clipboard, and says so. */
export async function share(address: Address, editor: Editor): Promise<void> {
  const sharing = new Promise((done) => editor.afterKeys(done)).then(async () =>
    // From the address bar of `windy open`, a link would be copied with its token.
    linksLeadTo() ? { fragment: await address.fragment(), inAddressBar: false } : address.share(),
  );
  const url = sharing.then(({ fragment }) => addressToShare(fragment));
  const copying = copyText(url);
  try {
    const [{ inAddressBar }, { length }, copied] = await Promise.all([sharing, url, copying]);
    if (!copied && linksLeadTo()) throw new Error("the clipboard is blocked, but windy link prints one");
    withdrawAlert("link");
    withdrawAlert("opening");
    if (length > LONGEST_LINK || !(copied || inAddressBar))
      raiseAlert(
        `${copied ? "The link is copied, but at" : "At"} ${length.toLocaleString("en")} characters it is too long for some browsers to open. Download the program, and send the file.`,
        { topic: "link" },
      );
    else if (!copied) notify("The link is in the address bar: copy it from there.");
    else notify(inAddressBar ? "Link copied. It is in the address bar too." : "Link copied.");
  } catch (error) {
    raiseAlert(`No link was made: ${messageOf(error)}.`, { topic: "link" });
  }
}
