// The browser's half of a download button and of an upload button. The bytes travel in the widget's own messages.

function save(name, type, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function downloading(model, button) {
  // A widget may be on show twice. Only the view that was clicked saves the file.
  const view = Math.random().toString(36);
  button.onclick = () => model.send({ view });
  model.on("msg:custom", (message, buffers) => {
    if (message.view === view) save(message.name, message.type, buffers[0]);
  });
}

function uploading(model, button, el) {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  input.accept = model.get("accept");
  button.onclick = () => input.click();
  input.onchange = async () => {
    const [file] = input.files;
    if (!file) return;
    const buffers = file.size <= model.get("largest") ? [await file.arrayBuffer()] : [];
    model.send({ name: file.name, size: file.size }, undefined, buffers);
    input.value = ""; // so that the same file can be chosen again
  };
  el.append(input);
}

function render({ model, el }) {
  const button = document.createElement("button");
  button.className = "jupyter-widgets jupyter-button widget-button";
  button.style.width = "auto";
  const problem = document.createElement("span");
  problem.setAttribute("role", "alert");
  problem.style.cssText = "color:var(--jp-error-color1,#c00);font-size:var(--jp-widgets-font-size,13px)";
  el.append(button, problem);

  const show = () => {
    button.textContent = model.get("description");
    button.disabled = model.get("disabled");
    problem.textContent = model.get("problem") && ` ⚠ ${model.get("problem")}`;
  };
  for (const name of ["description", "disabled", "problem"]) model.on(`change:${name}`, show);
  show();
  (model.get("direction") === "up" ? uploading : downloading)(model, button, el);
}

export default { render };
