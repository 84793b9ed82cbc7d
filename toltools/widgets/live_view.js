// The browser's half of live_view.py. A slider changes few of the elements, so only those are styled and laid out anew.

function patchChildren(shown, wanted) {
  const olds = [...shown.childNodes];
  const news = [...wanted.childNodes];
  news.forEach((node, place) => (olds[place] ? patch(olds[place], node) : shown.append(node)));
  olds.slice(news.length).forEach((node) => node.remove());
}

function patch(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  if (shown.nodeName !== wanted.nodeName) return shown.replaceWith(wanted);
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    shown.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of shown.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name);
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  patchChildren(shown, wanted);
}

function render({ model, el }) {
  el.classList.add("toltools-view", "jp-RenderedHTMLCommon");
  let width = Infinity;

  function draw() {
    const wanted = document.createElement("template");
    wanted.innerHTML = model.get("value");
    for (const row of wanted.content.querySelectorAll(".toltools-row")) {
      row.classList.toggle("toltools-wrapped", width < Number(row.dataset.leastWidth));
    }
    patchChildren(el, wanted.content);
  }

  const watcher = new ResizeObserver(() => {
    if (!el.offsetWidth || el.offsetWidth === width) return;
    width = el.offsetWidth;
    requestAnimationFrame(draw);
  });
  watcher.observe(el);
  model.on("change:value", draw);
  draw();
  return () => watcher.disconnect();
}

export default { render };
