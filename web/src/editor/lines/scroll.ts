import { ViewPlugin } from "@codemirror/view";

/** A browser forgets how far an element was scrolled when it leaves the page. This scrolls it back when it returns. */
export const keptScroll = ViewPlugin.define((view) => {
  const { scrollDOM } = view;
  let top = 0;
  scrollDOM.addEventListener("scroll", () => {
    if (scrollDOM.clientHeight > 0) top = scrollDOM.scrollTop;
  });
  let wasHidden = false;
  const sizes = new ResizeObserver(() => {
    if (wasHidden) scrollDOM.scrollTop = top;
    wasHidden = scrollDOM.clientHeight === 0;
  });
  sizes.observe(scrollDOM);
  return { destroy: () => sizes.disconnect() };
});
