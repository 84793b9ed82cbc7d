// The browser's half of quiz_view.py.

function render({ model, el }) {
  el.classList.add("jp-RenderedHTMLCommon", "toltools-quiz");
  el.innerHTML = model.get("html");
  const answers = [...el.querySelectorAll("details")];
  const warning = el.appendChild(document.createElement("div"));

  const show = () => answers.forEach((answer, place) => (answer.open = model.get("opened").includes(place)));
  const warn = () => (warning.innerHTML = model.get("warning"));
  model.on("change:opened", show);
  model.on("change:warning", warn);
  show();
  warn();

  for (const answer of answers) {
    answer.addEventListener("toggle", () => {
      model.set("opened", [...answers.keys()].filter((place) => answers[place].open));
      model.save_changes();
    });
  }
}

export default { render };
