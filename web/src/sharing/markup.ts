/** For the text or an attribute of XML or HTML. What XML cannot hold at all becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(
    /[&<>"]|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (found) => entities[found] ?? "\ufffd",
  );
}
