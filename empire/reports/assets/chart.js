// Charts, in SVG: lines over a number such as the turn, and bars for named things.

import { clamp, html, patch, svg } from "./dom.js";
import { hideTip, showTip, tipped } from "./tip.js";
import { brief, figure } from "./words.js";

const MARGIN = { left: 40, right: 12, top: 10, bottom: 20 };
const LANE_PIXELS = 11;
const DRAG_PIXELS = 5;
const SERIES_STYLES = 7;
const SYMBOLS = { tick: "M0-3.5v7", triangle: "M0-4l4 7h-8z", cross: "M-3-3l6 6m0-6l-6 6" };

/** The class that gives the series with this number its colour and its dashes. */
export const seriesClass = (index) => `series-${index % SERIES_STYLES}`;

export const swatch = (index) =>
  svg("svg", { class: `swatch ${seriesClass(index)}`, "aria-hidden": "true" }, svg("path", { d: "M0 4H26" }));

export const legend = (names) =>
  html(
    "p",
    { class: "key" },
    names.map((name, index) => html("span", {}, swatch(index), name)),
  );

/** Round numbers, about `count` of them, that reach from `low` to `high` or beyond. */
function roundNumbers(low, high, count, whole) {
  const rough = Math.max((high - low || 1) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((digit) => digit * power >= rough);
  const first = Math.floor(low / step);
  const length = Math.max(1, Math.ceil(high / step) - first) + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

const extent = (numbers, from = []) =>
  numbers.reduce(([low = Infinity, high = -Infinity], each) => [Math.min(low, each), Math.max(high, each)], from);

export class LineChart {
  /** `tip(x)` gives lines of text. `seek(x)` answers a click, and `zoom(first, last)` a drag. */
  constructor({ height = 150, tip, seek, zoom }) {
    Object.assign(this, { height, tip, seek, zoom });
    this.plot = svg("g");
    this.cursor = svg("path", { class: "cursor" });
    this.band = svg("path", { class: "band" });
    const listeners = {
      onpointerdown: (event) => (this.pressed = event.clientX),
      onpointermove: (event) => this.hover(event),
      onpointerup: (event) => this.release(event),
      onpointerleave: () => this.leave(),
    };
    this.image = svg("svg", { role: "img", height, ...listeners }, this.plot, this.band, this.cursor);
    this.element = html("div", { class: "chart" }, this.image);
    new ResizeObserver(() => this.data && this.element.clientWidth !== this.width && this.draw()).observe(this.element);
  }

  /**
   * `lines` are lists of [x, y], in order; a y of null is a gap. `rules` are upright lines, {x, label}. `lanes` lie
   * under the plot, one for each line, and hold marks: {x, symbol, tip()}.
   */
  draw(data = this.data) {
    this.data = data;
    const { label, lines, rules = [], lanes = [] } = data;
    this.image.setAttribute("aria-label", label);
    this.width = this.element.clientWidth;
    const points = lines.flat().filter(([, y]) => y !== null);
    const [first = 0, last = 1] = data.span ?? extent(points.map(([x]) => x));
    this.span = [first, last > first ? last : first + 1];
    const [low = 0, high = 1] = extent(
      points.map(([, y]) => y),
      [0, 0],
    );
    const levels = roundNumbers(
      low,
      high,
      this.height / 38,
      points.every(([, y]) => Number.isInteger(y)),
    );
    const floor = this.height - MARGIN.bottom;
    this.bottom = floor + LANE_PIXELS * lanes.length;
    const y = (value) => floor - ((value - levels[0]) / (levels.at(-1) - levels[0])) * (floor - MARGIN.top);
    this.image.setAttribute("height", this.bottom + MARGIN.bottom);
    if (!this.width) return;
    patch(
      this.plot,
      levels.map((level) => [
        svg("path", { class: level ? "grid" : "zero", d: `M${MARGIN.left} ${y(level)}H${this.width - MARGIN.right}` }),
        svg("text", { x: MARGIN.left - 6, y: y(level) + 4, "text-anchor": "end" }, brief(level)),
      ]),
      this.axis(points.every(([x]) => Number.isInteger(x))),
      rules
        .filter(({ x }) => this.shows(x))
        .map(({ x, label }) => [
          svg("path", { class: "rule", d: `M${this.x(x)} ${MARGIN.top}V${this.bottom}` }),
          svg("text", { x: this.x(x), y: MARGIN.top - 2, "text-anchor": "middle" }, label),
        ]),
      lines.map((line, index) => svg("path", { class: `line ${seriesClass(index)}`, d: this.trace(line, y) })),
      lanes.map((marks, index) => marks.map((mark) => this.mark(mark, index, floor + LANE_PIXELS * (index + 0.7)))),
    );
    this.point(this.at);
  }

  x(value) {
    const [first, last] = this.span;
    return MARGIN.left + ((value - first) / (last - first)) * (this.width - MARGIN.left - MARGIN.right);
  }

  shows(value) {
    return this.span[0] <= value && value <= this.span[1];
  }

  axis(whole) {
    return roundNumbers(...this.span, this.width / 70, whole)
      .filter((value) => this.shows(value))
      .map((value) => svg("text", { x: this.x(value), y: this.bottom + 15, "text-anchor": "middle" }, figure(value)));
  }

  /** A stroke of no length shows a lone point. */
  trace(line, y) {
    const steps = line.map(([at, value], index) => {
      if (value === null) return "";
      const place = `${this.x(at).toFixed(1)} ${y(value).toFixed(1)}`;
      return index && line[index - 1][1] !== null ? `L${place}` : `M${place}h0`;
    });
    return steps.join("");
  }

  mark({ x, symbol, tip }, lane, y) {
    const place = { transform: `translate(${this.x(x)} ${y})`, "data-x": x, ...tipped(tip) };
    const target = svg("path", { class: "target", d: "M-4-5h8v10h-8z" });
    return svg(
      "g",
      { class: `mark ${symbol} ${seriesClass(lane)}`, ...place },
      target,
      svg("path", { d: SYMBOLS[symbol] }),
    );
  }

  point(value) {
    this.at = value;
    if (!this.width) return;
    this.cursor.setAttribute("d", this.shows(value) ? `M${this.x(value)} ${MARGIN.top}V${this.bottom}` : "");
  }

  /** The x of the point that is nearest to a place on the screen. */
  nearest(clientX) {
    const distance = (x) => Math.abs(this.x(x) - (clientX - left));
    const { left } = this.image.getBoundingClientRect();
    return this.data.lines.flat().reduce((best, [x]) => (distance(x) < distance(best) ? x : best), this.span[0]);
  }

  hover(event) {
    if (!event.target.closest(".mark")) showTip(event, this.tip(this.nearest(event.clientX)));
    if (!this.zoom || this.pressed === undefined) return;
    const [from, to] = [this.pressed, event.clientX].map((clientX) => this.x(this.nearest(clientX)));
    this.band.setAttribute("d", `M${from} ${MARGIN.top}H${to}V${this.bottom}H${from}z`);
  }

  release({ clientX }) {
    const { pressed } = this;
    this.leave();
    if (pressed === undefined) return;
    if (Math.abs(clientX - pressed) < DRAG_PIXELS) this.seek?.(this.nearest(clientX));
    else this.zoom?.(...extent([pressed, clientX].map((each) => this.nearest(each))));
  }

  leave() {
    this.pressed = undefined;
    this.band.setAttribute("d", "");
    hideTip();
  }
}

/** Bars for rows of [name, value, ...], with one bar for each value. */
export function barChart(label, rows) {
  const [low, high] = extent(
    rows.flatMap(([, ...values]) => values.map(Number)),
    [0, 0],
  );
  const percent = (value) => clamp((100 * value) / (high - low || 1), 0, 100);
  const bar = (value, index) => {
    const box = { x: `${percent(Math.min(value, 0) - low)}%`, width: `${percent(Math.abs(value))}%`, height: "100%" };
    return [svg("svg", { class: seriesClass(index) }, svg("rect", { ...box, rx: 2 })), html("b", {}, figure(value))];
  };
  const group = ([name, ...values]) => [html("span", {}, name), html("div", {}, values.map(bar))];
  return html("div", { class: "bars", role: "img", "aria-label": label }, rows.map(group));
}
