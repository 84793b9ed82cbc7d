// The browser's half of loop_picker.py. It shows which sizes are picked. Python draws the loop that they make.

const REACH = 28; // pixels on the screen within which a click or a touch finds a size
const SIGN_OF_KEY = { ArrowRight: 1, "+": 1, ArrowLeft: -1, "-": -1, Delete: 0, Backspace: 0, 0: 0 };
const STEP_OF_KEY = { ArrowDown: 1, ArrowUp: -1 };

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function button(text, action, attributes = {}) {
  const made = html("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", action);
  return made;
}

function distance([x, y], [left, top, right, bottom]) {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

/** A picture with a layer for marks, in the picture's own coordinates. */
class Pane {
  constructor(name) {
    this.image = html("img", { draggable: "false" });
    this.marks = svg("svg", { "aria-hidden": "true" });
    this.paper = html("div", { class: "paper" }, this.image, this.marks);
    this.node = html("div", { class: `pane ${name}` }, this.paper);
  }

  show({ source, frame, alt }) {
    this.frame = frame;
    Object.assign(this.image, { src: source, alt, width: frame[2], height: frame[3] });
    this.marks.setAttribute("viewBox", frame.join(" "));
    this.node.style.setProperty("--width", frame[2]);
  }

  /** Lay an element over a box of the picture. */
  cover(node, [left, top, right, bottom]) {
    const [x, y, width, height] = this.frame;
    Object.assign(node.style, {
      left: `${(100 * (left - x)) / width}%`,
      top: `${(100 * (top - y)) / height}%`,
      width: `${(100 * (right - left)) / width}%`,
      height: `${(100 * (bottom - top)) / height}%`,
    });
  }

  /** The size whose label or line is nearest to a pointer, if any is within reach. */
  nearest(event, sizes) {
    const seen = this.paper.getBoundingClientRect();
    const scale = seen.width / this.frame[2];
    const point = [
      this.frame[0] + (event.clientX - seen.left) / scale,
      this.frame[1] + (event.clientY - seen.top) / scale,
    ];
    const away = (size) => Math.min(distance(point, size.label), distance(point, [...size.left, ...size.right]));
    const best = sizes.reduce((a, b) => (away(b) < away(a) ? b : a));
    return away(best) * scale <= REACH ? best : null;
  }
}

/** The arrow on the dimension line of a picked size. */
function arrowOn(size, sign) {
  const [[x0, y], [x1]] = sign > 0 ? [size.left, size.right] : [size.right, size.left];
  const back = x1 - 16 * sign;
  const tail = sign * (back - x0) > 0 ? x0 : back - 8 * sign;
  return svg(
    "g",
    { class: sign > 0 ? "plus" : "minus" },
    svg("path", { class: "rubbed", d: `M${x0} ${y}h${13 * sign}` }),
    svg("path", { class: "shaft", d: `M${tail} ${y}H${back}` }),
    svg("path", { class: "head", d: `M${x1} ${y}L${back} ${y - 7}v14Z` }),
  );
}

class Picker {
  constructor(model) {
    this.model = model;
    const { parts, sizes, colours } = model.get("sheet");
    // The keys go through the sizes in the order of their names.
    this.sizes = [...sizes].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    this.section = new Pane("section");
    this.parts = parts ? new Pane("parts") : this.section;
    if (parts) this.parts.show(parts);
    this.lit = svg("g", { class: "lit" });
    this.picked = svg("g");
    this.dots = svg("g");
    this.section.marks.append(this.lit, this.dots);
    this.parts.marks.append(this.picked);
    this.handles = new Map(this.sizes.map((size) => [size, this.handleFor(size)]));
    this.parts.paper.append(...this.handles.values());
    const words = (this.words = this.model.get("sheet").words);
    this.status = html("div", { class: "status", role: "status" });
    this.undo = button(words.undo, () => this.send(this.picks.slice(0, -1)));
    this.clear = button(words.clear, () => this.send([]));
    this.menu = html("div", { class: "menu", role: "group", hidden: "" });
    this.node = html(
      "div",
      // The attribute keeps JupyterLab's own shortcuts away from these keys.
      { class: "toltools-picker", role: "group", "aria-label": words.title, "data-lm-suppress-shortcuts": "true" },
      html("div", { class: "help" }, words.help),
      html("div", { class: "panes" }, ...new Set([this.section.node, this.parts.node])),
      html("div", { class: "bar" }, this.status, this.undo, this.clear),
      this.menu,
    );
    for (const [name, colour] of Object.entries(colours)) this.node.style.setProperty(`--${name}`, colour);
    this.listen();
    this.showLoop();
    this.showPicks();
  }

  get picks() {
    return this.model.get("picks");
  }

  signOf(size) {
    return this.picks.find(([name]) => name === size.name)?.[1] ?? 0;
  }

  send(picks) {
    this.model.set("picks", picks);
    this.model.save_changes();
  }

  /** Give a size its sign. One that is turned round keeps its place in the sum. */
  pick(size, sign) {
    const signs = new Map(this.picks).set(size.name, sign);
    this.closeMenu();
    this.handles.get(size).focus({ preventScroll: true });
    this.send([...signs].filter(([, each]) => each));
  }

  handleFor(size) {
    const handle = html("button", { type: "button", class: "size", "data-size": size.name, "aria-expanded": "false" });
    handle.addEventListener("focus", () => this.light(size));
    handle.addEventListener("blur", () => this.light(this.open));
    handle.addEventListener("keydown", (event) => this.onKey(event, size));
    return handle;
  }

  listen() {
    const { paper } = this.parts;
    paper.addEventListener("click", (event) => {
      const pressed = this.sizes.find((size) => this.handles.get(size) === event.target);
      const size = pressed ?? this.parts.nearest(event, this.sizes);
      if (size && size !== this.open) this.openMenu(size);
      else this.closeMenu();
    });
    paper.addEventListener("mousemove", (event) => {
      const size = this.parts.nearest(event, this.sizes);
      paper.style.cursor = size ? "pointer" : "";
      this.light(this.open ?? size);
    });
    paper.addEventListener("mouseleave", () => this.light(this.open));
    this.parts.node.addEventListener("scroll", () => this.placeMenu());
    this.menu.addEventListener("keydown", (event) => this.onKey(event, this.open));
    this.node.addEventListener("focusin", ({ target }) => {
      if (!this.menu.contains(target) && target !== this.handles.get(this.open)) this.closeMenu();
    });
  }

  onKey(event, size) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in SIGN_OF_KEY) {
      this.pick(size, SIGN_OF_KEY[event.key]);
    } else if (event.key in STEP_OF_KEY) {
      const place = (this.sizes.indexOf(size) + STEP_OF_KEY[event.key]) % this.sizes.length;
      this.handles.get(this.sizes.at(place)).focus();
    } else if (event.key === "Escape" && this.open) {
      this.closeMenu();
      this.handles.get(size).focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  openMenu(size) {
    this.closeMenu();
    const sign = this.signOf(size);
    const offer = (text, each, name, label) =>
      button(text, () => this.pick(size, each), { class: name, "aria-label": label, "aria-pressed": sign === each });
    const offers = [
      offer(`← −${size.name}`, -1, "minus", size.words.left),
      offer(`+${size.name} →`, 1, "plus", size.words.right),
    ];
    if (sign) offers.push(button(this.words.remove, () => this.pick(size, 0)));
    this.menu.replaceChildren(...offers);
    this.menu.setAttribute("aria-label", size.words.menu);
    this.menu.hidden = false;
    this.open = size;
    this.handles.get(size).setAttribute("aria-expanded", "true");
    this.placeMenu();
    offers[0].focus({ preventScroll: true });
    this.light(size);
  }

  /** Under the size's line, and inside the picker. A page may be zoomed, as the demos are. */
  placeMenu() {
    if (!this.open) return;
    const whole = this.node.getBoundingClientRect();
    const zoom = whole.width / this.node.offsetWidth;
    const handle = this.handles.get(this.open).getBoundingClientRect();
    const left = (handle.left + handle.width / 2 - whole.left) / zoom - this.menu.offsetWidth / 2;
    this.menu.style.left = `${Math.max(0, Math.min(left, this.node.offsetWidth - this.menu.offsetWidth))}px`;
    this.menu.style.top = `${(handle.bottom - whole.top) / zoom + 10}px`;
  }

  closeMenu() {
    this.handles.get(this.open)?.setAttribute("aria-expanded", "false");
    this.open = null;
    this.menu.hidden = true;
  }

  /** Show in the section which two faces a size joins. */
  light(size) {
    const { axis } = this.model.get("sheet");
    const lines = (size?.faces ?? []).flatMap(([x, top, bottom]) => [
      `M${x} ${top}V${bottom}`,
      axis === null ? "" : `M${x} ${2 * axis - top}V${2 * axis - bottom}`,
    ]);
    const path = lines.join("");
    this.lit.replaceChildren(svg("path", { class: "edge", d: path }), svg("path", { d: path }));
    for (const [each, handle] of this.handles) handle.classList.toggle("near", each === size);
  }

  showPicks() {
    const arrows = [];
    for (const [size, handle] of this.handles) {
      const sign = this.signOf(size);
      handle.dataset.sign = sign;
      handle.setAttribute("aria-label", size.words[sign]);
      if (sign) arrows.push(arrowOn(size, sign));
    }
    this.picked.replaceChildren(...arrows);
    for (const each of [this.undo, this.clear]) each.setAttribute("aria-disabled", !this.picks.length);
  }

  showLoop() {
    const loop = this.model.get("loop");
    this.section.show(loop);
    for (const [size, handle] of this.handles) this.parts.cover(handle, size.label);
    this.status.textContent = loop.sentence;
    this.status.classList.toggle("closed", loop.closed);
    this.dots.replaceChildren(); // the arrows may have changed their rows
    for (const [name, ends] of Object.entries(loop.arrows)) {
      if (this.drawn && !(name in this.drawn)) this.walk(...ends);
    }
    this.drawn = loop.arrows;
  }

  /** A dot runs along an arrow that is new. */
  walk([x0, y], [x1]) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const dot = svg("circle", { class: `head ${x1 > x0 ? "plus" : "minus"}`, cy: y, r: 8 });
    this.dots.append(dot);
    const way = [x0, x1].map((x) => ({ transform: `translateX(${x}px)` }));
    dot.animate(way, { duration: 500, easing: "ease-in-out" }).onfinish = () => dot.remove();
  }
}

function render({ model, el }) {
  const picker = new Picker(model);
  const showPicks = () => picker.showPicks();
  const showLoop = () => picker.showLoop();
  const leave = ({ target }) => {
    if (!picker.menu.contains(target) && !picker.parts.paper.contains(target)) picker.closeMenu();
  };
  model.on("change:picks", showPicks);
  model.on("change:loop", showLoop);
  document.addEventListener("pointerdown", leave);
  el.append(picker.node);
  return () => {
    model.off("change:picks", showPicks);
    model.off("change:loop", showLoop);
    document.removeEventListener("pointerdown", leave);
  };
}

export default { render };
