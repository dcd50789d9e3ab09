// Six charts over time, of the empire or of one colony, with a line for each save.

import { LineChart, seriesClass } from "./chart.js";
import { button, html, patch } from "./dom.js";
import { figure, stardateAfter } from "./words.js";

const SHARED_CHARTS = [
  ["thousands", "Population", "in thousands"],
  ["food", "Food", "a turn"],
  ["industry", "Production", "PP a turn"],
  ["research", "Research", "RP a turn"],
];
const EMPIRE_CHARTS = [...SHARED_CHARTS, ["treasury", "Treasury", "BC"], ["colonies", "Colonies", ""]];
const COLONY_CHARTS = [...SHARED_CHARTS, ["revenue", "Revenue", "BC a turn"], ["growth", "Growth", "thousands a turn"]];
const MARKS = {
  tick: ["tech_researched", "tech_stolen"],
  triangle: ["colony_founded", "colony_conquered"],
  cross: ["battle"],
};
const MOST_MARKS = 60;
const MOST_IN_A_TIP = 6;

export const MARKED_KINDS = Object.values(MARKS).flat();

export class Trends {
  /** `seek` takes a turn, and `zoom` a first and a last one. `explain(save, about)` is optional. */
  constructor(saves, { seek, zoom, explain }) {
    Object.assign(this, { saves, explain });
    this.panels = EMPIRE_CHARTS.map(() => {
      const panel = { caption: html("figcaption") };
      panel.chart = new LineChart({ height: 128, seek, zoom, tip: (turn) => this.tip(panel.column, turn) });
      panel.element = html("figure", {}, panel.caption, panel.chart.element);
      return panel;
    });
    this.element = html(
      "div",
      { id: "charts" },
      this.panels.map(({ element }) => element),
    );
  }

  /** `histories` has a list of rows for each save. They are a colony's if one is named, and else the empire's. */
  draw(histories, colony, span) {
    Object.assign(this, { colony, span, rows: histories.map((rows) => new Map(rows.map((row) => [row.turn, row]))) });
    const shown = histories.map((rows) => rows.filter(({ turn }) => span[0] <= turn && turn <= span[1]));
    const lanes = this.saves.map((save) => Object.keys(MARKS).flatMap((symbol) => this.marks(save, symbol)));
    const rules = this.saves.filter(({ fork }) => fork).map(({ fork }) => ({ x: fork.turn, label: "fork" }));
    (colony ? COLONY_CHARTS : EMPIRE_CHARTS).forEach(([column, name, unit], index) => {
      const panel = Object.assign(this.panels[index], { column, name, unit });
      panel.element.dataset.column = column;
      const skipped = (turn) => turn === 0 && unit.endsWith("a turn"); // The start produced nothing.
      const lines = shown.map((rows) =>
        rows.map(({ turn, [column]: value }) => [turn, skipped(turn) ? null : (value ?? null)]),
      );
      panel.chart.draw({ label: `${name} from turn ${span[0]} to ${span[1]}`, lines, span, rules, lanes });
    });
  }

  /** One kind of mark in a save's lane. Those that would crowd each other become one. */
  marks(save, symbol) {
    const [first, last] = this.span;
    const groups = [];
    for (const event of save.milestones) {
      const elsewhere = this.colony && event.colony && event.colony !== this.colony;
      if (!MARKS[symbol].includes(event.kind) || elsewhere || event.turn < first || event.turn > last) continue;
      const near = groups.length && event.turn - groups.at(-1)[0].turn <= (last - first) / MOST_MARKS;
      if (near) groups.at(-1).push(event);
      else groups.push([event]);
    }
    const tip = (events) => [
      save.label,
      ...events.slice(0, MOST_IN_A_TIP).map(({ turn, message }) => `${turn}: ${message}`),
      events.length > MOST_IN_A_TIP && `And ${figure(events.length - MOST_IN_A_TIP)} more.`,
    ];
    return groups.map((events) => ({ x: events[0].turn, symbol, tip: () => tip(events) }));
  }

  letter(save) {
    return this.saves.length > 1 ? `${save.letter} ` : "";
  }

  reading(index, turn, column) {
    const value = this.rows[index].get(turn)?.[column];
    return value === undefined ? "–" : figure(value);
  }

  tip(column, turn) {
    const readings = this.saves.map((save, index) => this.letter(save) + this.reading(index, turn, column));
    return [`Turn ${turn} (${stardateAfter(this.saves[0].firstStardate, turn)})`, ...readings];
  }

  /** Move the cursor, and the figures above each chart. */
  point(turn) {
    if (!this.rows) return;
    for (const { chart, caption, column, name, unit } of this.panels) {
      chart.point(turn);
      const readings = this.saves.map((save, index) => {
        const text = this.reading(index, turn, column);
        const marks = { class: `reading ${seriesClass(index)}`, "data-letter": this.letter(save) };
        if (!this.explain || text === "–") return html("span", marks, text);
        const ask = (event) => this.explain(event, save, { colony: this.colony || null, turn, figure: column });
        return button(text, ask, { ...marks, class: `why ${marks.class}` });
      });
      patch(caption, html("h3", {}, name), html("small", {}, unit), readings);
    }
  }
}
