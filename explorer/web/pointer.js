// Hovering, dragging and clicking in a graph view.

class GraphPointer {
  // `on` has hover({text, fans}, x, y), drag(vertex, point) and pick({vertex, edge, point}).
  constructor(view, on) {
    this.view = view;
    this.on = on;
    this.visited = -1;
    const listen = (name, handle) => view.element.addEventListener(name, (event) => view.data && handle(event), true);
    listen("pointerdown", (event) => this.press(event));
    listen("pointermove", (event) => (this.grip ? this.move(event) : this.hover(event)));
    listen("pointerup", (event) => this.release(event));
    listen("pointercancel", () => (this.grip = null));
    listen("pointerleave", () => on.hover(null));
    listen("dblclick", () => view.fit());
  }

  // Pixels for each unit of the data, and the data's point at the top left corner.
  geometry() {
    const box = this.view.element.getBoundingClientRect();
    const { x_range: x, y_range: y } = this.view.model();
    return { box, sx: box.width / (x.end - x.start), sy: box.height / (y.end - y.start), left: x.start, top: y.end };
  }

  point(event) {
    const { box, sx, sy, left, top } = this.geometry();
    return [left + (event.clientX - box.left) / sx, top - (event.clientY - box.top) / sy];
  }

  pixel(x) {
    const { box, sx, sy, left, top } = this.geometry();
    const [px, py] = this.view.data.matrix ? this.view.cell(x, x) : this.view.data.positions[x];
    return [box.left + (px - left) * sx, box.top + (top - py) * sy];
  }

  under(event) {
    const { shape, positions, matrix } = this.view.data;
    const point = this.point(event);
    if (matrix) {
      const n = shape.names.length;
      const [row, column] = [1 - point[1], 1 + point[0]].map((t) => Math.floor((t * n) / 2));
      if (Math.min(row, column) < 0 || Math.max(row, column) >= n) return { point };
      const edge = this.view.incident[row].get(column);
      return edge === undefined ? { point, vertex: row } : { point, edge };
    }
    const { sx, sy } = this.geometry();
    const offsets = positions.map(([x, y]) => [(x - point[0]) * sx, (y - point[1]) * sy]);
    const vertex = nearest(offsets.length, (x) => Math.hypot(...offsets[x]), offsets.length > 64 ? 6 : 0.85 * this.view.unit());
    if (vertex !== undefined) return { point, vertex };
    const edge = nearest(shape.u.length, (e) => distanceToSegment([0, 0], offsets[shape.u[e]], offsets[shape.v[e]]), 6);
    return { point, edge };
  }

  hover(event) {
    const { vertex, edge } = this.under(event);
    const about = vertex !== undefined ? this.aboutVertex(vertex) : edge !== undefined ? this.aboutEdge(edge) : null;
    this.on.hover(about, event.clientX, event.clientY);
  }

  visit(direction) {
    const n = this.view.data.shape.names.length;
    if (!n || !this.view.element.clientWidth) return;
    this.visited = (this.visited + direction + 2 * n) % n;
    this.on.hover(this.aboutVertex(this.visited), ...this.pixel(this.visited));
  }

  aboutVertex(x) {
    const { shape, colors, fans, palette } = this.view.data;
    const present = new Set([...this.view.incident[x].values()].map((e) => colors[e]));
    const count = Math.min(palette.last - palette.first + 1, present.size + 20);
    const missing = (palette.list ?? Array.from({ length: count }, (_, i) => palette.first + i)).filter((c) => !present.has(c));
    const reserved = Object.entries(fans).flatMap(([id, [center, leaves, held]]) => {
      const c = held[[center, ...leaves].indexOf(x)];
      return c == null ? [] : [`${c} (fan ${id})`];
    });
    const some = (items) => items.slice(0, 16).join(", ") + (items.length > 16 ? ", …" : "") || "none";
    const degree = this.view.incident[x].size;
    return { text: `${shape.names[x]}\ndegree ${degree}\nmissing: ${some(missing.sort((a, b) => a - b))}\nreserved: ${some(reserved)}`, fans: [] };
  }

  aboutEdge(e) {
    const { shape, colors, fans } = this.view.data;
    const [u, v] = [shape.u[e], shape.v[e]];
    const holds = ([center, leaves]) => (center === u && leaves.includes(v)) || (center === v && leaves.includes(u));
    const ids = colors[e] === null ? Object.keys(fans).filter((id) => holds(fans[id])) : [];
    const state = colors[e] === null ? `uncolored${ids.map((id) => `, in fan ${id}`)}` : `color ${colors[e]}`;
    return { text: `(${shape.names[u]}, ${shape.names[v]})\n${state}`, fans: ids };
  }

  press(event) {
    if (event.button) return;
    this.grip = { ...this.under(event), x: event.clientX, y: event.clientY, hasMoved: false };
    this.view.element.setPointerCapture(event.pointerId);
  }

  move(event) {
    const { grip, view } = this;
    grip.hasMoved ||= Math.hypot(event.clientX - grip.x, event.clientY - grip.y) > 4;
    if (!grip.hasMoved) return;
    this.on.hover(null);
    const point = this.point(event);
    if (grip.vertex !== undefined && !view.data.matrix) {
      view.data.positions[grip.vertex] = point;
      view.spots = null;
      view.paintEdges(true);
      view.paintBold();
      return;
    }
    [view.model().x_range, view.model().y_range].forEach((range, i) => {
      const shift = grip.point[i] - point[i];
      range.setv({ start: range.start + shift, end: range.end + shift });
    });
  }

  release(event) {
    const { grip, view } = this;
    this.grip = null;
    if (grip && !grip.hasMoved) {
      this.on.pick({ vertex: grip.vertex, edge: grip.edge, point: grip.point });
    } else if (grip?.vertex !== undefined && !view.data.matrix) {
      view.repaint();
      this.on.drag(grip.vertex, this.point(event));
    }
  }
}

function nearest(count, distance, within) {
  let found;
  for (let i = 0; i < count; i++) {
    const d = distance(i);
    if (d < within) [found, within] = [i, d];
  }
  return found;
}
