"use strict";
// The charts over time. Plotly reads its labels as markup, so it is given no typed name: the tips are our own.

const SHARED_CHARTS = [
  ["thousands", "Population", "in thousands"],
  ["food", "Food", "a turn"],
  ["industry", "Production", "PP a turn"],
  ["research", "Research", "RP a turn"],
];
const EMPIRE_CHARTS = [...SHARED_CHARTS, ["treasury", "Treasury", "BC"], ["colonies", "Colonies", ""]];
const COLONY_CHARTS = [...SHARED_CHARTS, ["revenue", "Revenue", "BC a turn"], ["growth", "Growth", "thousands a turn"]];
const MARKS = [
  { kinds: ["tech_researched", "tech_stolen"], symbol: "line-ns", size: 6, outline: 1, opacity: 0.7 },
  { kinds: ["colony_founded", "colony_conquered"], symbol: "triangle-up", size: 8, outline: 0, opacity: 1 },
  { kinds: ["battle"], symbol: "x-thin", size: 7, outline: 2, opacity: 1 },
];
const MARGIN = { l: 42, r: 12, t: 12, b: 20 };
const MOST_MARKS = 60;
const MOST_IN_A_TIP = 6;
const LANE_PIXELS = 11;
const PLOT_PIXELS = 154;

class Charts {
  /** `seek` takes a turn, and `zoom` a first and a last one. */
  constructor({ seek, zoom }) {
    Object.assign(this, { seek, zoom });
    this.panels = EMPIRE_CHARTS.map(() => {
      const readings = SAVES.map((save) => {
        const reading = html("span", { class: "reading", "data-letter": SAVES.length > 1 ? save.letter : "" });
        reading.style.color = save.colour;
        return reading;
      });
      const [name, unit] = [html("h3"), html("small")];
      const [plot, cursor] = [html("div", { class: "plot", role: "img" }), html("div", { class: "cursor" })];
      const caption = html("figcaption", {}, name, unit, ...readings);
      const element = html("figure", {}, caption, html("div", { class: "frame" }, plot, cursor));
      byId("charts").append(element);
      return { element, name, unit, readings, plot, cursor };
    });
  }

  /** Chart a colony, or with none the empire, from one turn to another. */
  draw(colony, span) {
    Object.assign(this, { colony, span });
    const histories = SAVES.map((save) => this.history(save));
    const marks = SAVES.flatMap((save, lane) => MARKS.map((mark) => this.marks(save, lane, mark)));
    (colony ? COLONY_CHARTS : EMPIRE_CHARTS).forEach(([column, name, unit], index) => {
      const panel = this.panels[index];
      panel.column = panel.element.dataset.column = column;
      panel.name.textContent = name;
      panel.unit.textContent = unit;
      panel.plot.setAttribute("aria-label", `${name} from turn ${span[0]} to ${span[1]}`);
      const lines = histories.map(({ save, turns, rows }) => ({
        x: turns,
        y: rows.map((row) => row?.[column] ?? null),
        mode: turns.length > 1 ? "lines" : "markers",
        line: { color: save.colour, width: 2, dash: save.dash.map((length) => `${length}px`).join() || "solid" },
        hoverinfo: "none",
      }));
      const traces = [...lines, ...marks.filter((trace) => trace.x.length)];
      const config = { displayModeBar: false, responsive: true, showTips: false, doubleClick: false };
      Plotly.react(panel.plot, traces, this.layout(panel, lines), config);
      if (!panel.listening) this.listen(panel);
    });
  }

  figuresAt(save, turn) {
    return this.colony ? save.colonyAt(this.colony, turn) : save.empireAt(turn);
  }

  history(save) {
    const [first, last] = this.span;
    const known = this.colony ? FRAMES : save.empire.turn;
    const turns = known.filter((turn) => first <= turn && turn <= Math.min(last, save.last));
    return { save, turns, rows: turns.map((turn) => this.figuresAt(save, turn)) };
  }

  /** One kind of mark in a save's lane under the chart. Those that would crowd each other become one. */
  marks(save, lane, { kinds, symbol, size, outline, opacity }) {
    const [first, last] = this.span;
    const groups = [];
    for (const event of save.events) {
      const elsewhere = this.colony && event.colony && event.colony !== this.colony;
      if (!kinds.includes(event.kind) || elsewhere || event.turn < first || event.turn > last) continue;
      const near = groups.length && event.turn - groups.at(-1)[0].turn <= (last - first) / MOST_MARKS;
      if (near) groups.at(-1).push(event);
      else groups.push([event]);
    }
    return {
      x: groups.map(([event]) => event.turn),
      y: groups.map(() => lane),
      customdata: groups.map((events) => ({ events: () => events })),
      yaxis: "y2",
      mode: "markers",
      marker: { symbol, size, opacity, color: save.colour, line: { color: save.colour, width: outline } },
      cliponaxis: false,
      hoverinfo: "none",
    };
  }

  layout(panel, lines) {
    const [first, last] = this.span;
    const lanes = LANE_PIXELS * SAVES.length;
    const height = PLOT_PIXELS + Math.max(0, lanes - 2 * LANE_PIXELS);
    const split = (lanes + 2) / (height - MARGIN.t - MARGIN.b);
    const small = lines.every(({ y }) => y.every((value) => Math.abs(value) < 5));
    const forks = [...new Set(SAVES.filter((save) => save.fork).map((save) => save.fork.turn))];
    const shown = forks.filter((turn) => first <= turn && turn <= last);
    const quiet = "#9eabc2";
    panel.plot.style.height = `${height}px`;
    return {
      margin: MARGIN,
      showlegend: false,
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font: { color: quiet, size: 11, family: getComputedStyle(document.body).fontFamily },
      hovermode: "x",
      // On a touch screen a drag has to scroll the page.
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      xaxis: {
        range: [first, Math.max(last, first + 1)],
        anchor: "free",
        position: 0,
        showgrid: false,
        zeroline: false,
        tickformat: "d",
        dtick: last - first < 6 ? 1 : undefined,
      },
      yaxis: {
        domain: [split + 0.02, 1],
        rangemode: "tozero",
        fixedrange: true,
        gridcolor: "#222d45",
        zerolinecolor: "#3a4868",
        nticks: 5,
        dtick: small ? 1 : undefined,
        tickformat: "~s",
      },
      yaxis2: { domain: [0, split], range: [SAVES.length - 0.5, -0.5], fixedrange: true, visible: false },
      shapes: shown.map((x) => ({
        type: "line",
        x0: x,
        x1: x,
        yref: "paper",
        y0: 0,
        y1: 1,
        line: { color: quiet, width: 1, dash: "2px,3px" },
      })),
      annotations: shown.map((x) => ({ x, text: "fork", yref: "paper", y: 1, yshift: 15, showarrow: false })),
    };
  }

  listen(panel) {
    panel.listening = true;
    panel.plot.on("plotly_hover", ({ event, points }) => showTip(event, this.tip(panel, points)));
    panel.plot.on("plotly_unhover", hideTip);
    panel.plot.on("plotly_click", ({ points }) => this.seek(points[0].x));
    panel.plot.on("plotly_relayout", (change) => {
      if ("xaxis.range[0]" in change || "xaxis.range[1]" in change) this.zoom(...panel.plot.layout.xaxis.range);
    });
  }

  tip(panel, points) {
    const letter = (save) => (SAVES.length > 1 ? `${save.letter}: ` : "");
    const marked = points.filter((point) => point.customdata);
    if (!marked.length) {
      const turn = points[0].x;
      return [`Turn ${turn}`, ...SAVES.map((save) => letter(save) + this.reading(save, turn, panel.column))];
    }
    const told = marked
      .flatMap((point) => point.customdata.events().map((event) => ({ ...event, save: SAVES[point.y] })))
      .sort((one, other) => one.turn - other.turn);
    const lines = told.slice(0, MOST_IN_A_TIP).map(({ save, turn, message }) => `${letter(save)}${message} (${turn})`);
    const [first, last] = [told[0].turn, told.at(-1).turn];
    if (told.length > lines.length) lines.push(`And ${figure(told.length - lines.length)} more.`);
    return [first === last ? `Turn ${first}` : `Turns ${first} to ${last}`, ...lines];
  }

  reading(save, turn, column) {
    const figures = this.figuresAt(save, turn);
    return figures ? figure(figures[column]) : "–";
  }

  /** Move the cursor without Plotly, which would be too slow for playing. */
  point(turn) {
    const [first, last] = this.span;
    const share = (turn - first) / Math.max(1, last - first);
    for (const { column, readings, cursor } of this.panels) {
      SAVES.forEach((save, index) => setText(readings[index], this.reading(save, turn, column)));
      cursor.hidden = turn < first || turn > last;
      cursor.style.left = `calc(${MARGIN.l}px + (100% - ${MARGIN.l + MARGIN.r}px) * ${share})`;
    }
  }
}
