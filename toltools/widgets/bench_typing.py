"""Makes the workbench's fields count when the typing pauses, so that a reload loses no half-typed text."""

import anywidget


class TypingWatch(anywidget.AnyWidget):
    """It shows nothing. The fields do not report every key, since each report solves the chain."""

    _esm = """
    function render({ el }) {
      let timer;
      const typed = ({ target }) => {
        if (target.type !== "text" || !el.closest(".toltools-workbench")?.contains(target)) return;
        clearTimeout(timer);
        timer = setTimeout(() => target.dispatchEvent(new Event("change", { bubbles: true })), 600);
      };
      document.addEventListener("input", typed, true);
      return () => document.removeEventListener("input", typed, true);
    }
    export default { render };
    """
