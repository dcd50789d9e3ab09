// The history of one or more saves under a time slider: map, charts, colonies and log.
//
// A save has a `letter`, `label`, `last` turn, `fork`, `firstStardate`, its `empire` rows, `milestones`, `kinds` of
// event and `colonyNames`. It answers `sceneAt(turn)`, `colonyHistory(name)` and `findEvents(search)`, at once or later.

import { seriesClass, swatch } from "./chart.js";
import { button, card, clamp, classes, html, latestOnly, patch } from "./dom.js";
import { EventLog, sampleNote, turnEvents } from "./log.js";
import { StarMap } from "./map.js";
import { Table } from "./table.js";
import { Transport } from "./transport.js";
import { Trends } from "./trends.js";
import { byName, counted, figure, listed, matcher, stardateAfter, title, total } from "./words.js";

const HISTORY_FIGURES = {
  colonists: "Colonists",
  capacity: "Capacity",
  growth: "Growth",
  farmers: "Farmers",
  workers: "Workers",
  scientists: "Scientists",
  morale: "Morale %",
  food: "Food",
  industry: "Production",
  pollution: "Pollution",
  research: "Research",
  revenue: "Revenue",
  upkeep: "Upkeep",
};

export class Replay {
  /** `explain(event, save, {colony, turn, figure})` makes the figures into buttons. */
  constructor(saves, frames, { explain } = {}) {
    Object.assign(this, { saves, explain, save: saves[0], colony: "", last: frames.at(-1), span: [0, frames.at(-1)] });
    const seek = (turn) => this.transport.seek(turn);
    const drawScene = latestOnly(async (turn) =>
      this.drawScene(await this.save.sceneAt(Math.min(turn, this.save.last))),
    );
    this.transport = new Transport(frames, {
      show: (turn) => Promise.all([this.trends.point(turn), drawScene(turn), this.log.draw(this.save, turn)]),
      stardate: (turn) => stardateAfter(this.save.firstStardate, turn),
    });
    this.drawTrends = latestOnly(() => this.chart());
    this.trends = new Trends(saves, { seek, zoom: (first, last) => this.zoom(first, last), explain });
    this.map = new StarMap(({ colony }) => colony && this.choose(colony));
    this.log = new EventLog([...new Set(saves.flatMap((save) => save.kinds))], seek);
    const cards = html(
      "div",
      { class: "replay" },
      this.mapCard(),
      this.chartsCard(),
      this.tableCard(),
      this.log.element,
    );
    this.element = html("div", { class: seriesClass(0) }, this.chooser(), this.transport.element, cards);
  }

  /** Draw it, once it is on the page. */
  start(turn = this.last) {
    return Promise.all([this.zoom(...this.span), this.transport.seek(turn)]);
  }

  chooser() {
    const option = (save, index) => {
      const onchange = () => {
        this.save = save;
        this.element.className = seriesClass(index);
        this.transport.go();
      };
      const { from, turn, differs } = save.fork ?? {};
      const fork = save.fork && listed([`forks from ${from} at ${turn}`, differs && `differs from ${differs}`], ", ");
      return html(
        "label",
        {},
        html("input", { type: "radio", name: "save", checked: !index, onchange }),
        swatch(index),
        html("b", {}, save.letter),
        html("bdi", {}, save.label),
        html("small", {}, listed([`to turn ${save.last}`, fork])),
      );
    };
    const legend = html("legend", { class: "unseen" }, "The save that the map, the table and the log show");
    return html("fieldset", { id: "saves", hidden: this.saves.length < 2 }, legend, this.saves.map(option));
  }

  mapCard() {
    this.summary = html("span", { id: "map-summary", class: "quiet" });
    this.events = html("div");
    return card(["Star map", this.summary], this.map.element, this.events);
  }

  chartsCard() {
    const names = [...new Set(this.saves.flatMap((save) => save.colonyNames))].sort(byName);
    this.subject = html(
      "select",
      { id: "subject", "aria-label": "History of", onchange: () => this.choose(this.subject.value) },
      html("option", { value: "" }, "the empire"),
      names.map((name) => html("option", { value: name }, name)),
    );
    const onchange = () => this.zoom(this.bounds[0].value, this.bounds[1].value || this.last);
    this.bounds = ["from", "to"].map((id) => html("input", { id, type: "number", min: 0, max: this.last, onchange }));
    const span = [html("label", {}, "Turns ", this.bounds[0]), html("label", {}, "to ", this.bounds[1])];
    const key = ["❙ Technology", "▲ New colony", "✕ Battle", "Click a chart to go to a turn; drag to zoom."];
    return card(
      [
        "History of",
        this.subject,
        html(
          "span",
          { class: "span" },
          span,
          button("All", () => this.zoom(0, this.last)),
        ),
      ],
      this.trends.element,
      html(
        "p",
        { class: "key" },
        key.map((text) => html("span", {}, text)),
      ),
    );
  }

  tableCard() {
    const why = (key) => (row) => {
      const about = { colony: row.name, turn: this.scene.turn, figure: key };
      return button(figure(row[key]), (event) => this.explain(event, this.save, about), { class: "why" });
    };
    const columns = [
      {
        key: "name",
        label: "Colony",
        text: true,
        cell: ({ name }) => button(name, () => this.choose(name), { class: "link" }),
      },
      { key: "system", label: "System", text: true, class: "minor" },
      ...Object.entries(HISTORY_FIGURES).map(([key, label]) => {
        return { key, label, cell: this.explain && why(key) };
      }),
      { key: "building", label: "Building", text: true, value: ({ building }) => title(building) },
    ];
    const marks = ({ name, blockaded }) => ({
      class: classes(name === this.colony && "chosen", blockaded && "blockaded"),
    });
    this.table = new Table("Colonies", columns, { marks });
    this.table.table.id = "colony-table";
    this.count = html("span", { class: "quiet grow" });
    const oninput = () => this.drawScene(this.scene);
    this.search = html("input", {
      type: "search",
      placeholder: "Find a colony",
      "aria-label": "Find a colony",
      oninput,
    });
    return card(["Colonies", this.count, this.search], this.table.element);
  }

  /** Chart a colony. Choosing it again goes back to the empire. */
  choose(colony) {
    this.colony = this.subject.value = colony === this.colony ? "" : colony;
    this.drawTrends();
    this.drawScene(this.scene);
    this.trends.element.scrollIntoView({ block: "nearest" });
  }

  zoom(first, last) {
    const start = clamp(Math.round(first), 0, Math.max(0, this.last - 1));
    this.span = [start, clamp(Math.round(last), start + 1, this.last)];
    [this.bounds[0].value, this.bounds[1].value] = this.span;
    return this.drawTrends();
  }

  async chart() {
    const { colony, saves } = this;
    const histories = await Promise.all(saves.map((save) => (colony ? save.colonyHistory(colony) : save.empire)));
    this.trends.draw(histories, colony, this.span);
    this.trends.point(this.transport.turn);
  }

  drawScene(scene) {
    this.scene = scene;
    const { colonies, transits, systems, turn } = scene;
    const travellers = total(transits.map(({ count = 1 }) => count));
    const blockades = systems.filter(({ blockaded }) => blockaded).length;
    const summary = [
      this.saves.length > 1 && this.save.letter,
      counted(colonies.length, "colony", "colonies"),
      travellers && `${counted(travellers, "colonist")} under way`,
      blockades && counted(blockades, "blockade"),
      this.transport.turn > this.save.last && `the save ends at turn ${turn}`,
    ];
    patch(this.summary, listed(summary));
    this.map.draw(scene, { colony: this.colony });
    patch(this.events, turnEvents(scene, sampleNote(this.save)));
    const matches = matcher(this.search.value);
    this.table.draw(colonies.filter(({ name, system, building }) => matches(`${name} ${system} ${title(building)}`)));
    patch(this.count, `${figure(colonies.length)} in turn ${turn}`);
  }
}
