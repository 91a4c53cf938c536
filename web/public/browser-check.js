// Tells a browser that is too old which version it needs, and stops the page there. It is a classic script in ES5, so
// that it runs where the page's modules cannot even be parsed. Each feature below is one that the page uses. The newest
// of them, popovers, sets the versions; those also have all that cannot be tested for here, such as top-level await.
// biome-ignore-all lint/complexity/useArrowFunction: ES5 has no arrow functions.
// biome-ignore-all lint/style/useTemplate: ES5 has no template literals.
(function () {
  function isNewEnough() {
    try {
      return [
        HTMLElement.prototype.hidePopover,
        HTMLDialogElement.prototype.showModal,
        CanvasRenderingContext2D.prototype.roundRect,
        Array.prototype.toSorted,
        document.adoptedStyleSheets,
        OffscreenCanvas,
        Worker,
        new CompressionStream("deflate-raw"),
        new DecompressionStream("deflate-raw"),
        CSS.supports("selector(:has(a))"),
        CSS.supports("color", "color-mix(in srgb, red, blue)"),
      ].every(Boolean);
    } catch (_lacking) {
      return false;
    }
  }

  /** @param {string} reason */
  function refuse(reason) {
    var message = document.createElement("p");
    message.setAttribute("role", "alert");
    message.className = "fatal";
    message.textContent = reason + " Programs that you have saved here are untouched.";
    document.body.appendChild(message);
    // Modules run only once the page is parsed, so now they never will.
    if (window.stop) window.stop();
  }

  if (!isNewEnough()) {
    refuse("This browser is too old for Windrose, which needs Chrome or Edge 114, Firefox 125, Safari 17, or later.");
  } else if (typeof WebAssembly === "undefined") {
    refuse("Windrose needs WebAssembly, which is switched off in this browser, perhaps by Lockdown Mode.");
  }
})();
