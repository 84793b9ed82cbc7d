// The browser's half of practice_map.py.

function render({ model, el }) {
  el.innerHTML = '<details class="toltools-map"><summary></summary><div class="lessons"></div></details>';
  const map = el.firstChild;
  const [totals, lessons] = map.children;

  const views = {
    totals: (html) => (totals.innerHTML = html),
    lessons: (html) => (lessons.innerHTML = html),
    unfolded: (open) => (map.open = open),
  };
  for (const [name, show] of Object.entries(views)) {
    model.on(`change:${name}`, () => show(model.get(name)));
    show(model.get(name));
  }
  model.on("msg:custom", () => el.closest(".toltools-practice")?.scrollIntoView({ block: "start" }));

  map.addEventListener("toggle", () => {
    model.set("unfolded", map.open);
    model.save_changes();
  });
  lessons.addEventListener("click", ({ target }) => {
    const task = target.closest("[data-task]")?.dataset.task;
    if (task) model.send({ task });
  });
}

export default { render };
