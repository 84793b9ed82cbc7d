// The search. It loads its index when it is first opened.
{
  const PAGE = 30; // results shown at a time
  const KINDS = ["notebooks", "exercises", "solutions"];
  const here = document.currentScript.src;
  const opener = document.getElementById("book-find");
  const dialog = document.getElementById("book-search");
  const input = dialog.querySelector("input");
  const status = dialog.querySelector("[role=status]");
  const list = dialog.querySelector("ol");
  let script = null;
  let sections = null;

  // Lower case with no accents. Each letter keeps its place, so a match can be marked in the true text.
  const fold = (text) =>
    text.replace(/[\u00c0-\u024f]/g, (letter) => letter.normalize("NFD")[0]).replaceAll("\u2212", "-").toLowerCase();

  const load = () => {
    status.textContent = "Loading…";
    script = document.createElement("script");
    script.src = new URL("search-index.js", here);
    script.onload = () => {
      sections = window.bookIndex.flatMap((page) =>
        page.sections.map(([anchor, heading, text]) => (
          { page, anchor, heading, text, foldedHeading: fold(heading), foldedText: fold(text) }
        )),
      );
      search();
    };
    script.onerror = () => {
      script = null;
      status.textContent = "The search could not be loaded. Check your connection, and open it again.";
    };
    document.head.append(script);
  };

  const anyOf = (words) => words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");

  // Numbers to sort by, the weightiest first. A match counts only at the start of a word.
  const rank = ({ page, foldedHeading, foldedText }, starts, phrase) => [
    starts.every((start) => foldedHeading.match(start)),
    starts.every((start) => foldedHeading.match(start) || foldedText.match(start)),
    foldedHeading.includes(phrase) || foldedText.includes(phrase),
    -KINDS.indexOf(page.kind),
    starts.filter((start) => foldedHeading.match(start)).length / foldedHeading.split(" ").length,
    starts.reduce((count, start) => count + (foldedText.match(start)?.length ?? 0), 0),
  ];

  const better = (a, b) => b.rank.map((value, place) => value - a.rank[place]).find(Boolean) ?? 0;

  const marked = (tag, text, words) => {
    const element = document.createElement(tag);
    let done = 0;
    for (const match of fold(text).matchAll(new RegExp(anyOf(words), "g"))) {
      const mark = document.createElement("mark");
      mark.textContent = text.slice(match.index, match.index + match[0].length);
      element.append(text.slice(done, match.index), mark);
      done = match.index + match[0].length;
    }
    element.append(text.slice(done));
    return element;
  };

  const snippet = ({ text, foldedText }, words) => {
    const places = [words.join(" "), ...words].map((word) => foldedText.indexOf(word));
    const place = places.find((found) => found >= 0) ?? 0;
    const start = place > 60 ? text.lastIndexOf(" ", place - 50) + 1 : 0;
    const end = text.indexOf(" ", place + 110);
    return (start ? "… " : "") + (end < 0 ? text.slice(start) : `${text.slice(start, end)} …`);
  };

  const result = (section, words) => {
    const link = document.createElement("a");
    link.href = new URL(`../${section.page.address}#${encodeURIComponent(section.anchor)}`, here);
    const title = document.createElement("small");
    title.textContent = section.page.title;
    link.append(title, marked("b", section.heading, words), marked("span", snippet(section, words), words));
    const item = document.createElement("li");
    item.append(link);
    return item;
  };

  // More results come as the reader nears the end of the list.
  let waiting = [];
  const showMore = () => list.append(...waiting.splice(0, PAGE).map((make) => make()));

  const search = () => {
    if (!sections) return;
    // The pages' text has (M) for a circled M.
    const typed = input.value.normalize().replace(/[Ⓐ-Ⓩ]/g, (letter) => `(${letter.normalize("NFKC")})`);
    const words = fold(typed).split(/[\s"“”„]+/).filter(Boolean);
    const starts = words.map((word) => new RegExp(`(?:^|[^a-z])${anyOf([word])}`, "g"));
    const holds = (section, word) => section.foldedHeading.includes(word) || section.foldedText.includes(word);
    const found = sections
      .filter((section) => words.length && words.every((word) => holds(section, word)))
      .map((section) => ({ section, rank: rank(section, starts, words.join(" ")) }))
      .sort(better);
    waiting = found.map(({ section }) => () => result(section, words));
    list.replaceChildren();
    showMore();
    dialog.scrollTop = 0;
    if (!words.length) status.textContent = "Type a word. Accents do not matter.";
    else if (!found.length) status.textContent = "Nothing was found. Try fewer or shorter words.";
    else status.textContent = `Found in ${found.length} ${found.length === 1 ? "section" : "sections"}.`;
  };

  const open = () => {
    dialog.showModal();
    input.select();
    if (!script) load();
  };

  opener.hidden = false;
  opener.addEventListener("click", open);
  input.addEventListener("input", search);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || dialog.open || event.target.matches("input, textarea")) return;
    event.preventDefault();
    open();
  });
  dialog.addEventListener("scroll", () => {
    if (dialog.scrollTop + 2 * dialog.clientHeight > dialog.scrollHeight) showMore();
  });
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog || event.target.closest("a, button")) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) stops[1]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  });
}
