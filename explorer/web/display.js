// Assigns frames to the page, and links its views. It draws nothing of its own.

const one = (selector) => document.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const FOCUSABLE = "button, [tabindex]";

// Apply a difference to a frame, in place. Returns the keys that changed.
function applyDifference(frame, { set, patch }) {
  Object.assign(frame, set);
  for (const [key, items] of Object.entries(patch)) {
    for (const [i, value] of items) {
      if (value === null && !Array.isArray(frame[key])) delete frame[key][i];
      else frame[key][i] = value;
    }
  }
  return new Set([...Object.keys(set), ...Object.keys(patch)]);
}

class Display {
  // `send` takes the messages that only a server can act on.
  constructor(send) {
    this.send = send;
    this.frame = {};
    this.slots = new Map(all("[data-slot]").map((element) => [`@${element.dataset.slot}`, element]));
    this.graphs = all("[data-plot]").map((element) => new GraphView(element));
    const hover = (about, x, y) => (this.tip(about?.text, x, y), this.light(about?.fans ?? [], []));
    this.pointers = this.graphs.map((view) => {
      const tell = (message) => view.name === "graph" && send(message);
      const drag = (vertex, point) => tell({ do: "drag", vertex, point });
      return new GraphPointer(view, { hover, drag, pick: (what) => tell({ do: "pick", ...what }) });
    });
    for (const name of ["pointerover", "focusin"]) document.addEventListener(name, (event) => this.point(event.target));
    document.addEventListener("click", (event) => this.click(event));
    one("#side").addEventListener("change", () => this.placeSide());
    this.choose("unit", "blocks");
    this.setTheme(remembered("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
  }

  show(changed, isPlaying) {
    const { frame } = this;
    for (const key of changed) if (this.slots.has(key)) this.fill(this.slots.get(key), frame[key]);
    for (const key of ["mode", "tab", "unit"]) if (changed.has(key) && frame[key]) this.choose(key, frame[key]);
    if (changed.has("both")) this.toggle("both", !!frame.both);
    Object.assign(document.body.dataset, {
      sparsifies: frame.sparsifies,
      editing: !!frame.editing,
      lesson: !!frame["@lesson"],
    });
    this.placeSide();
    if (changed.has("step")) this.tip();
    if (changed.has("@pseudocode") && !isPlaying) one("#pseudocode [aria-current]")?.scrollIntoView({ block: "nearest" });
    for (const view of this.graphs) view.assign(frame, changed, isPlaying);
  }

  // New markup must not cost a keyboard user their place.
  fill(slot, markup) {
    const active = document.activeElement;
    const place = slot !== active && slot.contains(active) ? all(FOCUSABLE, slot).indexOf(active) : -1;
    slot.innerHTML = markup;
    if (place >= 0) (active.id && document.getElementById(active.id) || all(FOCUSABLE, slot)[place])?.focus();
  }

  choose(name, value) {
    document.body.dataset[name] = value;
    for (const button of all(`[data-choose="${name}"]`)) button.ariaPressed = button.dataset.value === value;
  }

  toggle(name, isOn) {
    one(`[data-toggle="${name}"]`).ariaPressed = document.body.dataset[name] = isOn;
  }

  placeSide() {
    document.body.dataset.side = one("#side").value || this.frame.side;
  }

  setTheme(theme) {
    document.documentElement.dataset.theme = theme;
    for (const view of this.graphs) view.repaint();
  }

  toggleTheme() {
    this.setTheme(remembered("theme", document.documentElement.dataset.theme === "dark" ? "light" : "dark"));
  }

  click(event) {
    const button = event.target.closest("button");
    if (!button) return;
    const { choose, toggle, dialog, answer, value } = button.dataset;
    if (choose) {
      this.choose(choose, value);
      if (choose !== "unit") this.send({ do: choose, value });
    }
    if (toggle) this.toggle(toggle, document.body.dataset[toggle] !== "true");
    if (dialog) one(`#${dialog}`).showModal();
    if (answer) {
      for (const choice of all("[data-answer]")) choice.ariaPressed = choice === button;
      for (const reason of all("[data-reason]")) reason.hidden = reason.dataset.reason !== answer;
    }
    if (button.id === "theme") this.toggleTheme();
    // After a click, Space should play again, and not press this button.
    if (event.detail) button.blur();
  }

  point(target) {
    if (!(target instanceof Element) || target.closest("[data-plot]")) return;
    const term = target.closest("[data-term]");
    const box = term?.getBoundingClientRect();
    this.tip(term && all("[data-meaning]").find((dd) => dd.dataset.meaning === term.dataset.term).textContent, box?.left, box?.bottom);
    const { fans, color } = target.closest("[data-fans], [data-color]")?.dataset ?? {};
    this.light(fans?.split(" ") ?? [], color ? [+color] : []);
  }

  light(fans, colors) {
    const key = `${fans}|${colors}`;
    if (key === this.litKey) return;
    this.litKey = key;
    const wanted = new Set(fans);
    for (const element of all("main [data-fans], main [data-color]")) {
      const { fans: own, color } = element.dataset;
      element.classList.toggle("lit", own ? own.split(" ").some((id) => wanted.has(id)) : colors.includes(+color));
    }
    this.graphs[0].light(fans, colors);
  }

  tip(text, x, y) {
    const tip = one("#tip");
    tip.hidden = !text;
    if (!text) return;
    tip.textContent = text;
    tip.style.left = "0";
    const { width, height } = tip.getBoundingClientRect();
    tip.style.left = `${Math.max(0, Math.min(x + 12, innerWidth - width - 8))}px`;
    tip.style.top = `${y + height + 20 > innerHeight ? y - height - 30 : y + 12}px`;
  }
}

// Browsers may forbid storage, above all to a page opened from a file.
function remembered(name, value) {
  try {
    if (value) localStorage.setItem(`vizing-${name}`, value);
    return localStorage.getItem(`vizing-${name}`);
  } catch {
    return value;
  }
}

function whenBokehIsReady(start) {
  const isReady = window.Bokeh?.documents?.[0]?.get_model_by_name("graph:plot");
  if (isReady) start();
  else setTimeout(() => whenBokehIsReady(start), 10);
}
