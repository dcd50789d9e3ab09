// Panning and zooming, by pointer, wheel and keyboard.

import { clamp } from "./dom.js";

const MOST_ZOOM = 40;
const STILL_PIXELS = 4;
const PAN_KEYS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
const ZOOM_KEYS = { "+": 1.4, "=": 1.4, "-": 1 / 1.4, 0: 0 };

export class Camera {
  /** `moved` is called after each change. */
  constructor(element, moved) {
    Object.assign(this, { element, moved, zoom: 1, centre: null });
    element.addEventListener("pointerdown", (event) => this.drag(event));
    element.addEventListener("keydown", (event) => this.key(event));
    element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** At a zoom of 1 all these places are in sight. */
  frame(places, margin) {
    this.size = { x: Math.max(this.element.clientWidth, 200), y: Math.max(this.element.clientHeight, 160) };
    [this.bounds, this.fitted] = this.fit(places, margin);
  }

  /** The bounds of some places, and the scale at which they fill the view. */
  fit(places, margin) {
    const [bounds, scales] = [{}, []];
    for (const axis of ["x", "y"]) {
      const values = places.map((place) => place[axis]).sort((one, other) => one - other);
      bounds[axis] = [values[0], values.at(-1)];
      scales.push((this.size[axis] - 2 * margin) / (values.at(-1) - values[0] || 1));
    }
    return [bounds, Math.min(...scales)];
  }

  /** Fill the view with these places, up to a scale. A small step is not worth hiding the rest for. */
  closeIn(places, mostScale) {
    const [{ x, y }, scale] = this.fit(places, 40);
    const zoom = Math.min(scale, mostScale) / this.fitted;
    if (zoom > 1.2)
      Object.assign(this, { zoom: Math.min(zoom, MOST_ZOOM), centre: { x: (x[0] + x[1]) / 2, y: (y[0] + y[1]) / 2 } });
  }

  /** Pixels to a parsec. */
  get scale() {
    return this.fitted * this.zoom;
  }

  middle(axis) {
    const [low, high] = this.bounds[axis];
    return this.centre ? clamp(this.centre[axis], low, high) : (low + high) / 2;
  }

  project(place) {
    const along = (axis) => this.size[axis] / 2 + (place[axis] - this.middle(axis)) * this.scale;
    return { x: along("x"), y: along("y") };
  }

  sees({ x, y }, slack = 0) {
    return -slack < x && x < this.size.x + slack && -slack < y && y < this.size.y + slack;
  }

  pan(x, y) {
    this.centre = { x: this.middle("x") - x / this.scale, y: this.middle("y") - y / this.scale };
    this.moved();
  }

  /** Zoom about a point, given in pixels from the middle. A factor of 0 shows everything again. */
  magnify(factor, x = 0, y = 0) {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MOST_ZOOM);
    this.pan(x - (x * this.zoom) / before, y - (y * this.zoom) / before);
    if (this.zoom === 1) this.centre = null;
  }

  drag(start) {
    if (start.button) return;
    let last = start;
    this.dragged = false;
    const ended = new AbortController();
    const move = (event) => {
      const [x, y] = [event.clientX - last.clientX, event.clientY - last.clientY];
      this.dragged ||= Math.hypot(x, y) > STILL_PIXELS;
      if (!this.dragged) return;
      last = event;
      this.pan(x, y);
    };
    addEventListener("pointermove", move, { signal: ended.signal });
    for (const type of ["pointerup", "pointercancel"])
      addEventListener(type, () => ended.abort(), { signal: ended.signal });
  }

  /** With nothing left to zoom out of, the wheel scrolls the page. */
  wheel(event) {
    if (this.zoom === 1 && event.deltaY > 0) return;
    event.preventDefault();
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const factor = Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -150, 150) / 400);
    this.magnify(factor, event.clientX - left - width / 2, event.clientY - top - height / 2);
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in PAN_KEYS) this.pan(...PAN_KEYS[event.key]);
    else if (event.key in ZOOM_KEYS) this.magnify(ZOOM_KEYS[event.key]);
    else return;
    event.preventDefault();
  }
}
