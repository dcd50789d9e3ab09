// The main page: the map, the colonies or the free planets, and beside them whatever is chosen.

import { button, html, latestOnly, patch } from "../shared/dom.js";
import { StarMap } from "../shared/map.js";
import { figure, listed, matcher } from "../shared/words.js";
import { colonyScreen } from "./colony.js";
import { colonyTable, planetTable, starTable } from "./lists.js";
import { newsScreen } from "./news.js";
import { systemScreen } from "./system.js";

const SEARCHED = ["name", "system", "building", "size", "climate", "minerals", "special", "star", "guard"];

export class GalaxyPage {
  constructor(session) {
    Object.assign(this, { session, listing: "colonies", choices: null });
    this.map = new StarMap((choice) => session.choose(choice));
    this.tables = { colonies: colonyTable(session), planets: planetTable(session), systems: starTable(session) };
    this.switches = html("div", { class: "switches" });
    const oninput = () => this.drawList();
    this.search = html("input", { type: "search", placeholder: "Find", "aria-label": "Find in the table", oninput });
    this.side = html("section", { class: "card side", "aria-label": "Details", tabindex: -1 });
    const bar = html("div", { class: "bar" }, this.switches, this.search);
    this.element = html(
      "div",
      { class: "galaxy" },
      html("section", { class: "card", "aria-label": "Star map" }, this.map.element),
      html(
        "section",
        { class: "card list", "aria-label": "Lists" },
        bar,
        Object.values(this.tables).map((each) => each.element),
      ),
      this.side,
    );
    this.fetchChoices = latestOnly(async (colony, screen) => {
      this.choices = { colony, screen, build: (await session.ask("choices", { colony })).build };
      this.drawSide();
    });
    session.addEventListener("choice", () => this.turnToChoice());
  }

  draw() {
    const { screen, chosen } = this.session;
    const first = !this.map.scene;
    this.drawList();
    this.drawSide();
    this.map.draw(screen, chosen);
    if (first) this.map.closeIn();
    const fresh = this.choices?.colony === chosen.colony && this.choices?.screen === screen;
    if (this.session.colony(chosen.colony) && !fresh) this.fetchChoices(chosen.colony, screen);
  }

  turnToChoice() {
    this.map.reveal(this.session.chosen.system);
    if (this.side.contains(document.activeElement)) return;
    this.side.scrollTop = 0;
    this.side.focus();
  }

  drawList() {
    const { screen } = this.session;
    const matches = matcher(this.search.value);
    const text = (row) =>
      listed(
        SEARCHED.map((key) => row[key]),
        " ",
      ).replaceAll("_", " ");
    const toggle = (key, label) => {
      const onclick = () => {
        this.listing = key;
        this.drawList();
      };
      return button([label, " ", html("small", {}, figure(screen[key].length))], onclick, {
        "aria-pressed": String(key === this.listing),
      });
    };
    patch(this.switches, toggle("colonies", "Colonies"), toggle("planets", "Free planets"), toggle("systems", "Stars"));
    for (const [key, table] of Object.entries(this.tables)) table.element.hidden = key !== this.listing;
    const found = screen[this.listing].filter((each) => matches(text(each)));
    this.tables[this.listing].draw(found.toSorted((one, other) => (other.can_settle ?? 0) - (one.can_settle ?? 0)));
  }

  drawSide() {
    const { session, choices } = this;
    const colony = session.colony(session.chosen.colony);
    const system = session.screen.systems.find(({ name }) => name === session.chosen.system);
    const buildable = colony && choices?.colony === colony.name ? choices.build : [];
    const content = colony
      ? colonyScreen(session, colony, buildable)
      : system
        ? systemScreen(session, system)
        : newsScreen(session);
    patch(
      this.side,
      html("div", { class: "stack", "data-key": colony ? "colony" : system ? "system" : "news" }, content),
    );
  }
}
