// Assigns a frame's graph data to the layers of a Bokeh figure.

// Above this many edges, the edges beneath are repainted only now and then while playing.
const MANY_EDGES = 1000;
// Up to this many, each edge shows its color's number.
const FEW_EDGES = 60;
const MOST_BOLD = 1200;
const MATRIX_GROUND = 0x1c9c928a;
const HALF_INKS = ["#0072b2", "#e69f00"];

function columns(...names) {
  const data = Object.fromEntries(names.map((name) => [name, []]));
  return { data, add: (...row) => names.forEach((name, i) => data[name].push(row[i])) };
}
const lineColumns = () => columns("x0", "y0", "x1", "y1", "ink", "width", "alpha");
const dotColumns = () => columns("x", "y", "size", "fill", "ink", "marker", "text", "font", "on");

// Many edges paint much faster as a few broken lines, one for each look.
function bundleColumns() {
  const { data, add } = columns("xs", "ys", "ink", "alpha");
  const rows = new Map();
  return {
    data,
    add(p, q, ink, alpha) {
      const look = ink + alpha;
      if (!rows.has(look)) (rows.set(look, rows.size), add([], [], ink, alpha));
      data.xs[rows.get(look)].push(p[0], q[0], NaN);
      data.ys[rows.get(look)].push(p[1], q[1], NaN);
    },
  };
}

const channels = (ink) => [1, 3, 5].map((i) => parseInt(ink.slice(i, i + 2), 16));

function textOn(ink) {
  const [r, g, b] = channels(ink).map((c) => (c / 255) ** 2.2);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.25 ? "#000" : "#fff";
}

function distanceToSegment([x, y], [x1, y1], [x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x1 + share * dx - x, y1 + share * dy - y);
}

class GraphView {
  constructor(element) {
    this.element = element;
    this.name = element.dataset.plot;
    this.data = null;
    this.lit = null;
    this.paintedAt = 0;
    new ResizeObserver(() => this.refit()).observe(element);
  }

  model(suffix = ":plot") {
    return Bokeh.documents[0].get_model_by_name(this.name + suffix);
  }

  put(layer, data) {
    this.sources ??= {};
    (this.sources[layer] ??= this.model(`:${layer}`)).data = data;
  }

  assign(frame, changed, mayWait) {
    const prefix = `${this.name}.`;
    const own = new Set([...changed].filter((k) => k.startsWith(prefix)).map((k) => k.slice(prefix.length)));
    if (own.size && !this.data && !this.model()) {
      // The plot is still on its way from the server.
      setTimeout(() => this.assign(frame, new Set(Object.keys(frame)), false), 20);
    } else if (own.size) {
      const entries = Object.entries(frame).filter(([key]) => key.startsWith(prefix));
      const faded = this.data?.focus.fade;
      this.data = Object.fromEntries(entries.map(([key, value]) => [key.slice(prefix.length), value]));
      this.inks = new Map(this.data.inks);
      if (own.has("shape")) {
        this.incident = this.data.shape.names.map(() => new Map());
        const { u, v } = this.data.shape;
        u.forEach((x, e) => (this.incident[x].set(v[e], e), this.incident[v[e]].set(x, e)));
      }
      const reshaped = own.has("shape") || own.has("matrix");
      if (reshaped) this.lit = null;
      if (reshaped || own.has("positions")) this.spots = null;
      if (reshaped && !frame.editing) this.fit();
      const wide = this.data.focus.edges.length > MOST_BOLD;
      this.isStale ||= ["colors", "inks", "positions"].some((key) => own.has(key));
      this.isStale ||= faded !== this.data.focus.fade || wide || this.wasWide;
      this.wasWide = wide;
      if (reshaped) [this.isStale, this.paintedAt] = [true, -Infinity];
      this.paintBold();
    }
    if (this.isStale) this.paintEdges(mayWait);
  }

  refit() {
    if (!this.data || !this.element.clientWidth) return;
    this.repaint();
    this.fit();
  }

  repaint() {
    this.knownLook = null;
    if (!this.data) return;
    this.paintEdges(false);
    this.paintBold();
  }

  fit() {
    const [w, h] = [this.element.clientWidth || 600, this.element.clientHeight || 300];
    const margin = this.data.matrix ? 2 : 1.2 * this.unit();
    const [wider, taller] = this.data.matrix ? [1, 1] : [2.2, 1.3];
    const inner = [w - 2 * margin, h - 2 * margin];
    const half = [w / Math.min(inner[0], wider * inner[1]), h / Math.min(inner[1], taller * inner[0])];
    const reach = this.data.matrix ? 1 : this.data.positions.reduce((r, p) => Math.max(r, ...p.map(Math.abs)), 1);
    this.model().x_range.setv({ start: -half[0] * reach, end: half[0] * reach });
    this.model().y_range.setv({ start: -half[1] * reach, end: half[1] * reach });
  }

  // The theme's colors and the type's size, read once for each repaint of everything.
  get look() {
    if (!this.knownLook) {
      const style = getComputedStyle(document.documentElement);
      const names = ["card", "text", "muted", "lit", "warning"];
      this.knownLook = Object.fromEntries(names.map((n) => [n, style.getPropertyValue(`--${n}`).trim()]));
      this.knownLook.rem = parseFloat(style.fontSize);
      this.knownLook.isTall = this.element.clientHeight > 28 * this.knownLook.rem;
    }
    return this.knownLook;
  }

  // The size of the graph's type: larger for a small graph in a tall view.
  unit() {
    return this.look.rem * (this.look.isTall && this.data.shape.names.length <= 20 ? 1.35 : 1);
  }

  ink(c) {
    const { cycle, uncolored } = this.data.shape;
    return c === null ? uncolored : (this.inks.get(c) ?? cycle.at((c - 1) % cycle.length));
  }

  // Where the cell of row u and column v lies, in the adjacency matrix.
  cell(u, v) {
    const n = this.data.shape.names.length;
    return [(2 * v + 1) / n - 1, 1 - (2 * u + 1) / n];
  }

  // The ink of each edge in focus: its color's, or its half's in an Euler split.
  focusInk() {
    const second = new Set(this.data.focus.second);
    const { colors } = this.data;
    return (e) => (second.size && !this.lit ? HALF_INKS[+second.has(e)] : this.ink(colors[e]));
  }

  paintEdges(mayWait) {
    const { shape, colors, focus, positions, matrix } = this.data;
    const m = colors.length;
    if (mayWait && m > MANY_EDGES && performance.now() - this.paintedAt < 300 + m / 12) return;
    [this.isStale, this.paintedAt] = [false, performance.now()];
    const wide = new Set(this.wasWide && !this.lit ? focus.edges : []);
    const focusInk = this.focusInk();
    const faded = focus.fade || this.lit;
    const [solid, dashed, dots] = [lineColumns(), lineColumns(), dotColumns()];
    const [bundles, specks] = [bundleColumns(), columns("x", "y", "size")];
    const inkOf = (e) => (wide.has(e) ? focusInk(e) : this.ink(colors[e]));
    if (matrix) {
      this.paintMatrix(inkOf, (e) => (wide.has(e) ? 255 : colors[e] === null ? 50 : faded ? 110 : 255));
    } else {
      const width = m <= FEW_EDGES ? 3.5 : m <= 400 ? 1.6 : 1;
      const bright = m <= 400 ? 1 : m <= 4000 ? 0.6 : 0.3;
      const dim = m <= FEW_EDGES ? 0.4 : m <= 400 ? 0.24 : m <= 4000 ? 0.13 : 0.06;
      colors.forEach((c, e) => {
        const alpha = faded && !wide.has(e) ? dim : bright;
        const [p, q] = [positions[shape.u[e]], positions[shape.v[e]]];
        if (m > MANY_EDGES) bundles.add(p, q, inkOf(e), alpha);
        else (c === null ? dashed : solid).add(...p, ...q, inkOf(e), c === null ? Math.min(width, 2) : width, alpha);
      });
      if (m <= (faded ? FEW_EDGES / 2 : FEW_EDGES)) colors.forEach((_, e) => this.addNumber(dots, e));
      const n = positions.length;
      if (this.namesAll()) positions.forEach((_, x) => this.addVertex(dots, x, false));
      else for (const p of positions) specks.add(...p, n > 2000 ? 1.5 : n > 64 ? 4 : 7);
      this.put("image", { image: [] });
    }
    this.put("specks", specks.data);
    this.put("bundles", bundles.data);
    this.put("solid", solid.data);
    this.put("dashed", dashed.data);
    this.put("dots", dots.data);
  }

  paintMatrix(inkOf, alphaOf) {
    const { names, u, v } = this.data.shape;
    const n = names.length;
    const pixels = new Uint32Array(n * n).fill(MATRIX_GROUND);
    const packed = new Map();
    u.forEach((x, e) => {
      const ink = inkOf(e);
      if (!packed.has(ink)) packed.set(ink, channels(ink).reduce((sum, c, i) => sum | (c << (8 * i)), 0));
      pixels[(n - 1 - x) * n + v[e]] = pixels[(n - 1 - v[e]) * n + x] = packed.get(ink) | (alphaOf(e) << 24);
    });
    const { Uint32NDArray } = Bokeh.require("core/util/ndarray");
    this.put("image", { image: n ? [new Uint32NDArray(pixels, [n, n])] : [] });
  }

  paintBold() {
    const { shape, colors, focus, positions, matrix, held } = this.data;
    const [solid, dashed, dots] = [lineColumns(), lineColumns(), dotColumns()];
    const shown = this.lit ?? (focus.fade ? focus : { edges: [], vertices: [] });
    const edges = this.lit || !this.wasWide ? shown.edges.slice(0, MOST_BOLD) : [];
    const [inkOf, second, faults] = [this.focusInk(), new Set(focus.second), new Set(focus.faults)];
    const width = edges.length <= 40 ? 5 : edges.length <= 300 ? 2.5 : 1.2;
    const { text, warning } = this.look;
    for (const e of edges) {
      const [u, v] = [shape.u[e], shape.v[e]];
      if (matrix) {
        const rim = faults.has(e) ? warning : edges.length <= 200 ? text : inkOf(e);
        const size = edges.length <= 200 ? 8 : 3;
        const marker = colors[e] === null ? "circle" : "square";
        for (const at of [this.cell(u, v), this.cell(v, u)]) dots.add(...at, size, inkOf(e), rim, marker, "", "1px", text);
        continue;
      }
      if (faults.has(e)) solid.add(...positions[u], ...positions[v], warning, 16, 0.55);
      const isDashed = second.size && !this.lit ? second.has(e) : colors[e] === null;
      const ink = colors[e] === null && !second.size ? text : inkOf(e);
      (isDashed ? dashed : solid).add(...positions[u], ...positions[v], ink, isDashed ? Math.min(width, 3) : width, 1);
    }
    if (!matrix) {
      if (colors.length <= FEW_EDGES || edges.length <= 24) edges.forEach((e) => this.addNumber(dots, e));
      // The bold edges lie over the vertices beneath, so their ends are drawn again.
      const ends = this.namesAll() ? edges.flatMap((e) => [shape.u[e], shape.v[e]]) : [];
      const named = new Set(shown.vertices.length <= 24 ? shown.vertices : []);
      for (const x of new Set([...ends, ...named])) this.addVertex(dots, x, named.has(x));
      if (held != null) this.addVertex(dots, held, true);
    }
    this.put("bold-solid", solid.data);
    this.put("bold-dashed", dashed.data);
    this.put("bold-dots", dots.data);
  }

  along(e, share) {
    const { shape, positions } = this.data;
    return positions[shape.u[e]].map((value, i) => value + share * (positions[shape.v[e]][i] - value));
  }

  // For each edge's number, the spot on it that is farthest from other numbers and other edges.
  findSpots() {
    const { shape, positions } = this.data;
    const taken = [...positions];
    return shape.u.map((_, e) => {
      const room = (at) => Math.min(
        ...taken.map((p) => Math.hypot(p[0] - at[0], p[1] - at[1]) / 2.5),
        ...shape.u.map((x, f) => (f === e ? 0.1 : distanceToSegment(at, positions[x], positions[shape.v[f]]) + 0.02)),
      );
      const spots = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82].map((share) => this.along(e, share));
      taken.push(spots.reduce((best, at) => (room(at) > room(best) + 1e-6 ? at : best)));
      return taken.at(-1);
    });
  }

  addNumber(dots, e) {
    const { colors } = this.data;
    if (colors[e] === null) return;
    const ink = this.ink(colors[e]);
    const at = colors.length <= FEW_EDGES ? (this.spots ??= this.findSpots())[e] : this.along(e, 0.42);
    const size = this.unit() * Math.max(1.15, 0.52 * String(colors[e]).length + 0.2);
    dots.add(...at, size, ink, ink, "square", String(colors[e]), `${0.9 * this.unit()}px`, textOn(ink));
  }

  namesAll() {
    return this.data.shape.names.length <= (this.look.isTall ? 64 : 40);
  }

  addVertex(dots, x, isBold) {
    const { shape, positions } = this.data;
    const n = shape.names.length;
    const { card, text, muted, lit } = this.look;
    const rem = this.unit();
    const name = shape.names[x];
    // Bokeh would set a name between dollar signs as mathematics, were it not for the joiner.
    const label = `\u2060${name.length > 12 ? `${name.slice(0, 11)}…` : name}`;
    const scale = n <= 20 || isBold ? 1 : 0.8;
    dots.add(...positions[x], 1.6 * rem * scale, isBold ? lit : card, isBold ? text : muted, "circle", label, `${0.95 * rem * scale}px`, text);
  }

  // Light some fans, with their paths, and some color classes. With neither, show the step again.
  light(fanIds, litColors) {
    if (!this.data || !this.element.clientWidth) return;
    const { fans, colors, focus } = this.data;
    const [edges, vertices, paths] = [[], [], new Map(focus.paths)];
    for (const id of fanIds) {
      const [center, leaves] = fans[id] ?? [null, []];
      edges.push(...leaves.map((leaf) => this.incident[center].get(leaf)), ...(paths.get(+id) ?? []));
      if (center !== null) vertices.push(center, ...leaves);
    }
    if (litColors.length) colors.forEach((c, e) => litColors.includes(c) && edges.push(e));
    const was = this.lit;
    this.lit = edges.length ? { edges: edges.filter((e) => e !== undefined), vertices } : null;
    if (!was && !this.lit) return;
    if (!focus.fade && !was !== !this.lit) this.paintEdges(false);
    this.paintBold();
  }
}
