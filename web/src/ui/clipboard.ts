/**
 * Copies a text that may not be ready yet, and says whether the browser allowed it. Call it straight from the click or
 * key: WebKit refuses a write that begins after the page has waited for anything.
 */
export async function copyText(text: string | Promise<string>): Promise<boolean> {
  const type = "text/plain";
  const blob = Promise.resolve(text).then((ready) => new Blob([ready], { type }));
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
  const results = await Promise.allSettled([blob, write()]);
  return results.every(({ status }) => status === "fulfilled");
}
