// The theme and the contents. This runs before the page is drawn, so the wrong theme never flashes.
{
  const KEY = "toltools-theme";
  const sheet = document.getElementById("book-dark");
  const system = matchMedia("(prefers-color-scheme: dark)");
  let choice = null; // "dark", "light", or null to follow the system

  const isDark = () => (choice ? choice === "dark" : system.matches);

  const show = () => {
    sheet.media = isDark() ? "screen" : "not all";
    document.getElementById("book-theme")?.setAttribute("aria-pressed", isDark());
  };

  const recall = () => {
    try {
      choice = localStorage.getItem(KEY);
    } catch {} // Where storage is forbidden, a choice lasts for one page.
    show();
  };

  // Whoever switches back to the system's theme follows the system again.
  const toggle = () => {
    const wanted = isDark() ? "light" : "dark";
    choice = isDark() === system.matches ? wanted : null;
    show();
    try {
      if (choice) localStorage.setItem(KEY, choice);
      else localStorage.removeItem(KEY);
    } catch {}
  };

  recall();
  system.addEventListener("change", show);
  addEventListener("storage", recall);
  addEventListener("pageshow", recall);

  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("book-theme");
    button.hidden = false;
    button.addEventListener("click", toggle);
    show();

    const contents = document.getElementById("book-contents");
    const scrollToOpenPage = () => {
      const open = contents.querySelector("[aria-current]");
      if (open) contents.scrollTop = open.offsetTop - contents.clientHeight / 4;
    };
    scrollToOpenPage();
    contents.addEventListener("toggle", scrollToOpenPage);
    contents.addEventListener("click", (event) => {
      if (event.target.closest("a")) contents.togglePopover?.(false);
    });
  });
}
